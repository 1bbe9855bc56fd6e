import type { DamageParameters } from '../../../model/laws/damage';
import { dot, multiplyFlat } from '../../linalg/vector';
import { classicalPart, type Continuum } from '../continuum';
import type { MaterialPoint } from '../material';
import { crackNormal } from '../principal';
import type { DamageCurve } from './damage-curve';
import { DAMAGE, DamageLaw, damageOutput, HEADER, NORMAL, OPENING, startBand, TOUCHED, type Curves } from './damage-law'; // prettier-ignore
import { excessOf } from './slanted-curve';

// The state of a mechanism. RATIO is the energy that it released when it last grew, over ½Eκ²: 1 in uniaxial stress.
const [KAPPA, LOST, WIDTH, SLANT, DISSIPATED, RATIO, SLOTS] = [0, 1, 2, 3, 4, 5, 6];

/** A loading surface, by the key of its curve. Those of `softening` are cracks. */
export type Mechanism = keyof Curves;

/**
 * Elastic degradation with several loading surfaces (Carol, Rizzi and Willam 1994): σ = Es(D₁ … Dₘ) ε. Mechanism m has a
 * driving strain, whose largest value so far, κ, gives Dₘ by its curve. The tangent is Es + Σ D′ ∂σ/∂D ⊗ ∂κ/∂ε over the
 * mechanisms that grow. A law supplies the driving strains and the secant, with their derivatives.
 *
 * In a nonlocal law, the mean of the first driving strain drives the first mechanism, and its negative the second.
 */
export abstract class ElasticDegradation extends DamageLaw {
  /** By mechanism: what `measure` found, and 1 − D. */
  protected readonly driving: Float64Array;
  protected readonly integrity: Float64Array;
  /** Where the law's own state starts. */
  protected readonly ownState: number;
  /** Whether the energy that one mechanism releases depends on the damage. */
  protected coupled = false;
  private readonly curves: readonly DamageCurve[];
  private readonly thresholds: Float64Array;
  /** The mechanisms that grow, and for each of them dD/dκ, and the dissipation's derivatives by κ and by the release. */
  private readonly growing: Int32Array;
  private readonly slopes: Float64Array;
  private readonly byKappa: Float64Array;
  private readonly byRelease: Float64Array;
  private readonly saved: Float64Array;
  private readonly change: Float64Array;
  private readonly gradient: Float64Array;
  private readonly normal = new Float64Array(3);

  constructor(
    parameters: Omit<DamageParameters, 'softening'>,
    continuum: Continuum,
    curves: Curves,
    private readonly mechanisms: readonly Mechanism[],
    ownStateSize = 0,
  ) {
    const ownState = HEADER + SLOTS * mechanisms.length;
    super(parameters, continuum, curves, ownState + ownStateSize);
    this.ownState = ownState;
    this.curves = mechanisms.map((key) => curves[key] ?? curves.softening);
    this.thresholds = Float64Array.from(this.curves, (curve) => curve.threshold);
    const each = (): Float64Array => new Float64Array(mechanisms.length);
    [this.driving, this.integrity, this.saved] = [each(), each(), each()];
    [this.slopes, this.byKappa, this.byRelease] = [each(), each(), each()];
    this.growing = new Int32Array(mechanisms.length);
    this.change = new Float64Array(this.components.length);
    this.gradient = new Float64Array(this.components.length);
    for (const key of ['compression', 'shear'] as const) {
      const slots = mechanisms.flatMap((own, m) => (own === key ? HEADER + SLOTS * m + LOST : []));
      if (!slots.length) continue;
      const read = (state: Float64Array, at: number): number =>
        slots.reduce((most, slot) => Math.max(most, state[at + slot]), 0);
      this.outputs.push(damageOutput(`${key}Damage`, `Damage in ${key}`, read));
    }
  }

  /** Fills `driving`. The methods below refer to the point that was measured last. */
  protected abstract measure(point: MaterialPoint): void;
  /** The derivative of a driving strain by the strain. */
  protected abstract drivingGradient(m: number, gradient: Float64Array): void;
  /** Writes the stress for the present `integrity`. */
  protected abstract degrade(point: MaterialPoint): void;
  /** Writes the wanted matrix at fixed damage, after `degrade`. */
  protected abstract stiffen(point: MaterialPoint): void;
  /** ∂σ/∂Dₘ, after `degrade`. */
  protected abstract stressByDamage(m: number, point: MaterialPoint, change: Float64Array): void;

  /** The normal of the band that a mechanism softens in. */
  protected normalOf(m: number, { strain }: MaterialPoint, normal: Float64Array): void {
    crackNormal(classicalPart(this.components, strain), normal, this.mechanisms[m] === 'compression' ? -1 : 1);
  }

  protected committedIntegrity({ committed, at }: MaterialPoint, m: number): number {
    return 1 - committed[at + HEADER + SLOTS * m + LOST];
  }

  protected drive(point: MaterialPoint, gradient?: Float64Array): number {
    this.measure(point);
    if (gradient && this.driving[0] !== 0) this.drivingGradient(0, gradient);
    else gradient?.fill(0);
    return this.driving[0];
  }

  update(point: MaterialPoint): void {
    const { committed, trial, at, averaged } = point;
    const { driving, integrity, thresholds, growing } = this;
    for (let i = at; i < at + this.stateSize; i++) trial[i] = committed[i];
    this.measure(point);
    const local = Number.isNaN(averaged);
    let count = 0;
    for (let m = 0; m < thresholds.length; m++) {
      const own = at + HEADER + SLOTS * m;
      if (!local) driving[m] = m ? -averaged : averaged;
      integrity[m] = 1 - committed[own + LOST];
      if (driving[m] > thresholds[m] && driving[m] > committed[own + KAPPA] && this.grow(m, point))
        growing[count++] = m;
    }
    point.dissipation = point.dissipationByAveraged = 0;
    point.inelastic = trial[at + TOUCHED] > 0;
    if (!local && point.wanted === 'tangent') point.stressByAveraged.fill(0);
    if (!point.inelastic) {
      multiplyFlat(this.elasticity, point.strain, point.stress);
      if (point.wanted) point.stiffness.set(this.elasticity);
      return;
    }
    this.degrade(point);
    if (point.wanted) this.stiffen(point);
    for (let k = 0; k < count; k++) point.dissipation += this.dissipate(growing[k], point);
    if (count && point.wanted === 'tangent') this.linearise(count, point, local);
  }

  /** Moves a mechanism along its curve, unless that would heal it. */
  private grow(m: number, point: MaterialPoint): boolean {
    const { trial, at } = point;
    const { normal } = this;
    const own = at + HEADER + SLOTS * m;
    const curve = this.curves[m];
    const kappa = this.driving[m];
    const cracks = this.mechanisms[m] === 'softening';
    if (cracks || !trial[own + WIDTH]) this.normalOf(m, point, normal);
    if (!trial[own + WIDTH]) startBand(curve, point, normal, own + WIDTH);
    curve.evaluate(kappa, trial[own + WIDTH], trial[own + SLANT]);
    const damage = 1 - curve.integrity;
    if (damage < trial[own + LOST] || curve.slope < 0) return false;
    this.integrity[m] = curve.integrity;
    this.slopes[m] = curve.slope;
    this.byKappa[m] = curve.dissipationRate;
    trial[at + TOUCHED] = 1;
    trial[own + KAPPA] = kappa;
    trial[own + LOST] = damage;
    trial[own + DISSIPATED] = Math.max(curve.dissipated, trial[own + DISSIPATED]);
    if (cracks && damage >= trial[at + DAMAGE]) {
      trial[at + DAMAGE] = damage;
      trial[at + OPENING] = (damage * kappa * trial[own + WIDTH]) / excessOf(trial[own + SLANT]);
      for (let k = 0; k < 3; k++) trial[at + NORMAL + k] = normal[k];
    }
    return true;
  }

  /** Y = −∂ψ/∂D. It leaves ∂σ/∂D in `change`. */
  private release(m: number, point: MaterialPoint): number {
    this.stressByDamage(m, point, this.change);
    return -dot(this.change, point.strain) / 2;
  }

  /** ∫ Y dD, as what the curve dissipates times the harmonic mean of RATIO: exact for a proportional step of any size. */
  private dissipate(m: number, point: MaterialPoint): number {
    const { committed, trial, at } = point;
    const own = at + HEADER + SLOTS * m;
    const kappa = this.driving[m];
    const uniaxial = (this.curves[m].E * kappa * kappa) / 2;
    const ratio = (trial[own + RATIO] = Math.max(0, this.release(m, point)) / uniaxial);
    const before = committed[own + RATIO];
    const energy = trial[own + DISSIPATED] - committed[own + DISSIPATED];
    const weight = before ? before / (before + ratio) : 1 / 2;
    const mean = 2 * ratio * weight;
    const byRatio = ratio ? energy * (before ? 2 * weight * weight : 1) : 0;
    this.byKappa[m] = mean * this.byKappa[m] - (2 * byRatio * ratio) / kappa;
    this.byRelease[m] = byRatio / uniaxial;
    return mean * energy;
  }

  private linearise(count: number, point: MaterialPoint, local: boolean): void {
    const { growing, slopes, byKappa, byRelease, change, gradient } = this;
    const { stiffness, dissipationGradient, stressByAveraged } = point;
    const n = change.length;
    if (this.coupled) this.addCoupling(count, point);
    for (let i = 0; i < n; i++) dissipationGradient[i] = 0;
    for (let k = 0; k < count; k++) {
      const m = growing[k];
      this.stressByDamage(m, point, change);
      for (let i = 0; i < n; i++) dissipationGradient[i] -= byRelease[m] * change[i];
      if (local) {
        this.drivingGradient(m, gradient);
        for (let i = 0; i < n; i++) {
          for (let j = 0; j < n; j++) stiffness[n * i + j] += slopes[m] * change[i] * gradient[j];
          dissipationGradient[i] += byKappa[m] * gradient[i];
        }
      } else {
        const sign = m ? -1 : 1;
        for (let i = 0; i < n; i++) stressByAveraged[i] += sign * slopes[m] * change[i];
        point.dissipationByAveraged += sign * byKappa[m];
      }
    }
  }

  /**
   * What the dissipation gains as each damage changes every release, Σₖ aₖ ∂Yₖ/∂Dₘ. Those are second derivatives of the
   * energy, so the sum is the derivative of Yₘ along a, and one difference gives it for every m.
   */
  private addCoupling(count: number, point: MaterialPoint): void {
    const { growing, slopes, byKappa, byRelease, integrity, saved } = this;
    let fastest = 0;
    for (let k = 0; k < count; k++) fastest = Math.max(fastest, byRelease[growing[k]] / integrity[growing[k]]);
    if (!fastest) return;
    const step = 1e-5 / fastest;
    saved.set(integrity);
    for (let side = -1; side <= 1; side += 2) {
      for (let k = 0; k < count; k++) integrity[growing[k]] = saved[growing[k]] - side * step * byRelease[growing[k]];
      this.degrade(point);
      for (let k = 0; k < count; k++)
        byKappa[growing[k]] += (side * slopes[growing[k]] * this.release(growing[k], point)) / (2 * step);
    }
    integrity.set(saved);
    this.degrade(point);
  }
}
