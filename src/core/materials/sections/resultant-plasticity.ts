import type { PlatePlasticity } from '../../../model/sections/plate';
import type { Material, MaterialPoint, StateOutput } from '../material';
import { keepSymmetry } from './fibre-section';

/** Curvatures, with the twist an engineering one, and transverse shear strains. */
export const PLATE_COMPONENTS = ['kxx', 'kyy', 'kxy', 'gxz', 'gyz'];
export const SHEAR_FACTOR = 5 / 6;

/** The state. RELATIVE is the stress less the back stress, kept only while it is beyond first yield. */
const [PLASTIC, BACK, RELATIVE, ALPHA, SIZE] = [0, 5, 10, 15, 16];

/** To the axes (x + y)/√2 and (x − y)/√2, in which both the stiffness and the yield function are diagonal, and back. */
function turn(v: Float64Array, first = 0, stride = 1): void {
  const [x, y] = [v[first], v[first + stride]];
  v[first] = Math.SQRT1_2 * (x + y);
  v[first + stride] = Math.SQRT1_2 * (x - y);
}

/**
 * Plasticity of a plate in its moments and shear forces: the generalised model of Auricchio and Taylor (1994) as Mappa
 * (1999) applies it, or the classical one. With s = √(Σᵀ A Σ) and f = s − h(σy + Hiso α), the generalised model flows
 * by dλ = f ds / (δ(hβ − f) + H) while f > 0 and s grows. Backward Euler leaves one equation in μ = λ/s.
 */
export class ResultantPlasticity implements Material {
  readonly components = PLATE_COMPONENTS;
  readonly stateSize = SIZE;
  readonly yields = true;
  readonly elasticity = new Float64Array(25);
  readonly outputs: StateOutput[];
  /** The diagonals of the stiffness and of A, and how fast each component returns. */
  private readonly d: Float64Array;
  private readonly a: Float64Array;
  private readonly c: Float64Array;
  /** All times the thickness: σy, β and the moduli of hardening. */
  private readonly onset: number;
  private readonly gap: number;
  private readonly iso: number;
  private readonly kin: number;
  private readonly delta: number;
  private readonly H: number;
  private readonly T = new Float64Array(5);
  private readonly relative = new Float64Array(5);
  private readonly byStart = new Float64Array(5);
  private readonly byMu = new Float64Array(5);
  /** At the μ last tried: s, −s ds/dμ, and the residual with its partial derivatives. */
  private readonly now = { s: 0, P: 0, f: 0, r: 0, byLambda: 0, byS: 0 };

  constructor(parameters: PlatePlasticity, E: number, nu: number, h: number) {
    const { fy, Hiso = 0, Hkin = 0 } = parameters;
    const own = parameters.type === 'generalised' ? parameters : undefined;
    const beta = own ? (own.beta ?? fy / 3) : 0;
    const [D, shear] = [(E * h ** 3) / (12 * (1 - nu ** 2)), (SHEAR_FACTOR * E * h) / (2 * (1 + nu))];
    this.d = Float64Array.of(D * (1 + nu), D * (1 - nu), (D * (1 - nu)) / 2, shear, shear);
    this.a = Float64Array.of(8 / h ** 2, 24 / h ** 2, 48 / h ** 2, 3, 3);
    this.c = this.d.map((d, i) => h * Hkin + d * this.a[i]);
    [this.onset, this.gap, this.iso, this.kin] = [h * (fy - beta), h * beta, h * Hiso, h * Hkin];
    const isPrinted = own?.scaling === 'printed';
    this.delta = (own?.delta ?? E / (1 - nu ** 2)) * (isPrinted ? 1 : h);
    this.H = h * (Hiso + Hkin) * (isPrinted ? 1 : h * beta);
    this.d.forEach((d, i) => (this.elasticity[6 * i] = i < 2 ? D : d));
    this.elasticity[1] = this.elasticity[5] = nu * D;
    this.outputs = [
      {
        name: 'plastification',
        label: 'Plastification',
        unit: 'none',
        range: [0, 1],
        read: (state, at) => {
          const f = this.norm(state, at + RELATIVE) - this.onset - this.iso * state[at + ALPHA];
          return own ? Math.min(1, Math.max(0, f / this.gap)) : Number(state[at + ALPHA] > 0);
        },
      },
      {
        name: 'sectionPlasticStrain',
        label: 'Plastic strain of the section',
        unit: 'none',
        read: (state, at) => state[at + ALPHA],
      },
    ];
  }

  update(point: MaterialPoint): void {
    const { T, relative, d, a, c, kin } = this;
    const { committed, trial, at, stress } = point;
    T.set(point.strain);
    turn(T);
    for (let i = 0; i < 5; i++) T[i] = d[i] * (T[i] - committed[at + PLASTIC + i]) - committed[at + BACK + i];
    const radius = this.onset + this.iso * committed[at + ALPHA];
    const [size, from] = [this.norm(T, 0), this.startOfFlow(committed, at, radius)];
    const mu = size > from * (1 + 1e-12) ? this.solve(size, from, radius) : 0;
    if (!Number.isFinite(mu + size)) point.failed = true;
    for (let i = 0; i < 5; i++) relative[i] = T[i] / (1 + mu * c[i]);
    const s = this.norm(relative, 0);
    point.storedExcess = 0;
    for (let i = 0; i < 5; i++) {
      const flow = mu * a[i] * relative[i];
      trial[at + PLASTIC + i] = committed[at + PLASTIC + i] + flow;
      trial[at + BACK + i] = committed[at + BACK + i] + kin * mu * relative[i];
      trial[at + RELATIVE + i] = this.gap && s > radius ? relative[i] : 0;
      stress[i] = relative[i] + trial[at + BACK + i];
      point.storedExcess -= (relative[i] * trial[at + PLASTIC + i]) / 2;
    }
    trial[at + ALPHA] = committed[at + ALPHA] + mu * s;
    // The trapezoidal rule on s dλ. The work of the back stress is counted as stored.
    point.dissipation = (mu * s * (s + from)) / 2;
    point.inelastic = trial[at + ALPHA] > 0;
    turn(stress);
    if (point.wanted === 'tangent' && mu > 0) this.linearise(point, mu, from);
    else if (point.wanted) point.stiffness.set(this.elasticity);
  }

  private norm(v: Float64Array, at: number): number {
    let sum = 0;
    for (let i = 0; i < 5; i++) sum += this.a[i] * v[at + i] ** 2;
    return Math.sqrt(sum);
  }

  /** The least s on the straight way to the trial stress, so that a step which turns back unloads first. */
  private startOfFlow(committed: Float64Array, at: number, radius: number): number {
    const { T, a, byStart } = this;
    let [along, length] = [0, 0];
    for (let i = 0; i < 5; i++) {
      const change = T[i] - committed[at + RELATIVE + i];
      along -= a[i] * committed[at + RELATIVE + i] * change;
      length += a[i] * change ** 2;
    }
    const t = along > 0 ? Math.min(1, along / length) : 0;
    for (let i = 0; i < 5; i++) byStart[i] = (1 - t) * committed[at + RELATIVE + i] + t * T[i];
    const least = this.norm(byStart, 0);
    for (let i = 0; i < 5; i++) byStart[i] *= least > radius ? (t * a[i] * this.d[i]) / least : 0;
    return Math.max(radius, least);
  }

  private attempt(mu: number, from: number, radius: number): void {
    const { T, a, c, now, iso, delta } = this;
    let [squares, P] = [0, 0];
    for (let i = 0; i < 5; i++) {
      const y = 1 / (1 + mu * c[i]);
      squares += a[i] * (y * T[i]) ** 2;
      P += a[i] * c[i] * y * (y * T[i]) ** 2;
    }
    const s = Math.sqrt(squares);
    const [lambda, f] = [mu * s, s - radius - iso * mu * s];
    const [Z, T1] = [delta * (this.gap - f) + this.H, delta * lambda + s - from];
    now.s = s;
    now.P = P;
    now.f = f;
    now.r = this.gap ? lambda * Z - f * (s - from) : -f;
    now.byLambda = this.gap ? Z + iso * T1 : iso;
    now.byS = this.gap ? -T1 - f : -1;
  }

  /** Newton's method within a bracket, since the residual has other roots with f < 0. */
  private solve(size: number, from: number, radius: number): number {
    const { now, c } = this;
    let [low, high, mu] = [0, (size / from - 1) / Math.min(c[0], c[1], c[2], c[3]), 0];
    for (let iteration = 0; iteration < 200; iteration++) {
      this.attempt(mu, from, radius);
      const isBeyond = this.gap > 0 && (now.f <= 0 || now.s <= from);
      if (now.r > 0 || isBeyond) high = mu;
      else low = mu;
      const next = mu - now.r / this.slope(mu);
      if ((!isBeyond && Math.abs(next - mu) <= 1e-13 * mu) || high - low <= 1e-14 * high) return mu;
      mu = !isBeyond && next > low && next < high ? next : (low + high) / 2;
    }
    return NaN;
  }

  /** dr/dμ */
  private slope(mu: number): number {
    const { s, P, byLambda, byS } = this.now;
    return byLambda * s - ((byLambda * mu + byS) * P) / s;
  }

  private linearise({ stiffness, dissipationGradient }: MaterialPoint, mu: number, from: number): void {
    const { relative, d, a, c, byMu, byStart } = this;
    const { s, P, f, byLambda, byS } = this.now;
    const v = (i: number): number => (d[i] * a[i] * relative[i]) / (1 + mu * c[i]);
    const slope = this.slope(mu);
    for (let j = 0; j < 5; j++) {
      byMu[j] = -(((byLambda * mu + byS) * v(j)) / s + f * byStart[j]) / slope;
      const ofS = (v(j) - P * byMu[j]) / s;
      dissipationGradient[j] = (byMu[j] * s * (s + from) + mu * ofS * (2 * s + from) + mu * s * byStart[j]) / 2;
      for (let i = 0; i < 5; i++) stiffness[5 * i + j] = -v(i) * byMu[j];
      stiffness[6 * j] += ((1 + this.kin * mu) * d[j]) / (1 + mu * c[j]);
    }
    turn(dissipationGradient);
    for (let i = 0; i < 5; i++) turn(stiffness, 5 * i);
    for (let j = 0; j < 5; j++) turn(stiffness, j, 5);
    keepSymmetry(stiffness, this.elasticity, 5);
  }
}
