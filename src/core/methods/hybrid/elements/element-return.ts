import { DenseFront } from '../../../linalg/dense-front';
import { dot } from '../../../linalg/vector';
import type { Plasticity } from '../../../materials/plasticity/plasticity';
import type { ControlGrid } from './control-grid';
import { product } from './theory';
import type { Face } from './yield-surface';

/** A share of the elastic stiffness that every mode hardens with, since active modes may be linearly dependent. */
const KEPT = 1e-8;
const MOST_ITERATIONS = 80;
/** Of the product of a multiplier and its distance from yield, in their own units. */
const LEAST_GAP = 1e-12;

export interface Yielding {
  readonly plasticity: Plasticity;
  readonly faces: readonly Face[];
  /** Whether the one face is half the square of the criterion. */
  readonly squares: boolean;
  /** The stress of a unit plastic strain. */
  readonly modulus: number;
  /** The volume that yields, per volume of the element: the thickness of a slab, else 1. */
  readonly depth: number;
}

/** The weights of the stresses, and for each place and face its multiplier and its distance from yield. */
export interface Iterate {
  readonly X: Float64Array;
  readonly multipliers: Float64Array;
  readonly slacks: Float64Array;
}

interface Linearised extends Iterate {
  /** The hardening variable of each place. */
  readonly alphas: Float64Array;
  readonly excesses: Float64Array;
  readonly normals: Float64Array[];
  /** F X + N* Δe − e, and at each point the Hessian times the multipliers, by pair of components. */
  readonly misfit: Float64Array;
  readonly curvatures: Float64Array[];
}

/**
 * The backward Euler step of a whole element (Mendes and Castro 2003): the stresses nearest to the trial ones in
 * complementary energy, among those with Φ ≤ 0 in every mode. An interior point method finds them, since sets of active
 * modes cycle near collapse.
 */
export class ElementReturn {
  readonly modes: number;
  private readonly units: { stress: number; multipliers: number[]; strain: number };

  constructor(
    private readonly grid: ControlGrid,
    private readonly yielding: Yielding,
    private readonly F: Float64Array,
    private readonly components: number,
  ) {
    const { faces, plasticity: { criterion }, modulus } = yielding; // prettier-ignore
    const stress = criterion.omega * criterion.strength;
    this.modes = grid.places.length * faces.length;
    const multipliers = grid.places.flatMap(({ volume }) => faces.map(() => (volume * stress) / modulus));
    this.units = { stress, multipliers, strain: multipliers.reduce((sum, each) => sum + each) };
  }

  isElastic(X: Float64Array, alphas: Float64Array): boolean {
    const none = new Float64Array(this.modes);
    const { excesses } = this.linearise({ X, multipliers: none, slacks: none }, X, alphas, false);
    return excesses.every((excess) => excess <= 1e-9 * this.units.stress);
  }

  /** From the elastic strains of the trial state. `margin` is how far inside its bounds the start is put. */
  solve(
    e: Float64Array,
    alphas: Float64Array,
    start: Pick<Iterate, 'X' | 'multipliers'>,
    margin: number,
  ): Linearised | undefined {
    const { modes, units } = this;
    const multipliers = start.multipliers.map((value, k) => Math.max(value, margin * units.multipliers[k]));
    let now = this.linearise({ X: start.X, multipliers, slacks: multipliers.slice() }, e, alphas);
    now.excesses.forEach((excess, k) => (now.slacks[k] = Math.max(-excess, margin * units.stress)));
    const room = new Float64Array((modes + e.length) ** 2);
    for (let iteration = 0, centring = 0.2; iteration < MOST_ITERATIONS; iteration++) {
      const gap = now.slacks.reduce((sum, _, k) => sum + this.gapOf(now, k), 0) / modes;
      if (gap < 3 * LEAST_GAP && this.errorOf(now, LEAST_GAP) < 1e-9) return now;
      const aim = Math.max(LEAST_GAP, centring * gap);
      const { X, multipliers, slacks, excesses } = now;
      const wanted = (k: number): number => (aim * units.stress * units.multipliers[k]) / multipliers[k];
      const step = new DenseFront(this.matrix(now, room), modes + X.length, modes + X.length).solve(
        Float64Array.from([...excesses.map((excess, k) => -excess - wanted(k)), ...now.misfit.map((value) => -value)]),
      );
      const slackStep = slacks.map((slack, k) => wanted(k) - slack * (1 + step[k] / multipliers[k]));
      let reach =
        1 /
        Math.max(1, ...slacks.map((slack, k) => Math.max(-slackStep[k] / slack, -step[k] / multipliers[k]) / 0.995));
      const before = this.errorOf(now, aim);
      for (let halvings = 0; ; halvings++, reach /= 2) {
        const next = {
          X: X.map((value, i) => value + reach * step[modes + i]),
          multipliers: multipliers.map((value, k) => value + reach * step[k]),
          slacks: slacks.map((value, k) => value + reach * slackStep[k]),
        };
        now = this.linearise(next, e, alphas);
        // A quadratic face never misleads Newton's method, but a cone may.
        if (this.yielding.squares || halvings === 5 || this.errorOf(now, aim) < before + aim) break;
      }
      if (!Number.isFinite(before)) return undefined;
      centring = Math.max(Math.min(0.05, Math.max(1e-3, 10 * Math.sqrt(gap))), Math.min(0.7, (1 - reach) ** 2 * 2));
    }
    return undefined;
  }

  /** The upper triangle of [−H* N*ᵀ; N* F + M*]. An inactive mode's H* is huge. */
  matrix({ multipliers, slacks, normals, curvatures, alphas }: Linearised, room?: Float64Array): Float64Array {
    const { modes, grid, F, components } = this;
    const { faces, modulus, plasticity: { hardening, criterion } } = this.yielding; // prettier-ignore
    const size = normals[0].length;
    const [order, terms] = [modes + size, size / components];
    const matrix = room?.fill(0) ?? new Float64Array(order * order);
    for (let k = 0; k < modes; k++) {
      const place = Math.floor(k / faces.length);
      const { volume } = grid.places[place];
      matrix.fill(
        (-(criterion.omega ** 2) * hardening.slope(alphas[place])) / volume,
        order * k + k,
        order * k + faces.length * (place + 1),
      );
      matrix[order * k + k] -= slacks[k] / multipliers[k] + (KEPT * modulus) / volume;
      matrix.set(normals[k], order * k + modes);
    }
    for (let i = 0; i < size; i++) matrix.set(F.subarray(size * i, size * (i + 1)), order * (modes + i) + modes);
    for (let a = 0; a < components; a++)
      for (let b = a; b < components; b++)
        grid.addProducts(
          matrix,
          order * (modes + terms * a) + modes + terms * b,
          order,
          curvatures[components * a + b],
        );
    return matrix;
  }

  /** Whether a mode flows, and is not merely kept off its bound. */
  isActive({ multipliers, slacks }: Iterate, k: number): boolean {
    return multipliers[k] / this.units.multipliers[k] > slacks[k] / this.units.stress;
  }

  private gapOf({ multipliers, slacks }: Iterate, k: number): number {
    return (multipliers[k] * slacks[k]) / (this.units.stress * this.units.multipliers[k]);
  }

  private errorOf(now: Linearised, aim: number): number {
    const { stress, strain } = this.units;
    const ofModes = now.slacks.reduce(
      (sum, slack, k) => sum + ((now.excesses[k] + slack) / stress) ** 2 + (this.gapOf(now, k) - aim) ** 2,
      0,
    );
    const flow = now.multipliers.reduce((sum, each) => sum + each, strain);
    return Math.sqrt(ofModes / this.modes + dot(now.misfit, now.misfit) / flow ** 2);
  }

  private linearise(iterate: Iterate, e: Float64Array, committed: Float64Array, withNormals = true): Linearised {
    const { grid, components: n } = this;
    const { faces, squares, modulus, plasticity: { hardening, criterion } } = this.yielding; // prettier-ignore
    const { X, multipliers } = iterate;
    const terms = X.length / n;
    const samples = Array.from({ length: n }, (_, c) => grid.sample(X.subarray(terms * c, terms * (c + 1))));
    const [stress, gradient, hessian] = [new Float64Array(n), new Float64Array(n), new Float64Array(n * n)];
    const misfit = product(this.F, X).map((value, i) => value - e[i]);
    const curvatures = Array.from(hessian, () => new Float64Array(grid.size));
    const [excesses, alphas, normals] = [new Float64Array(this.modes), committed.slice(), [] as Float64Array[]];
    grid.places.forEach(({ volume, points }, place) => {
      for (const f of faces.keys()) alphas[place] += (criterion.omega * multipliers[faces.length * place + f]) / volume;
      const Y = criterion.omega * hardening.strength(alphas[place]);
      faces.forEach((face, f) => {
        const k = faces.length * place + f;
        const normal = (normals[k] = new Float64Array(withNormals ? X.length : 0));
        // Φ = mean f²/(2Y) − Y/2 has the flow of the criterion itself wherever it is zero.
        excesses[k] = (squares ? -Y / 2 : -Y) - (KEPT * modulus * multipliers[k]) / volume;
        for (const [point, own] of points) {
          const share = squares ? own / Y : own;
          for (let c = 0; c < n; c++) stress[c] = samples[c][point];
          excesses[k] += share * face(stress, gradient, hessian);
          for (let c = 0; withNormals && c < n; c++) grid.addFunctions(normal, terms * c, point, share * gradient[c]);
          for (let c = 0; c < n * n; c++) curvatures[c][point] += share * multipliers[k] * hessian[c];
        }
        for (let i = 0; i < normal.length; i++) misfit[i] += multipliers[k] * normal[i];
      });
    });
    return { ...iterate, alphas, excesses, normals, misfit, curvatures };
  }
}
