import { addScaled } from '../../linalg/vector';
import type { Spot } from './boundary/boundary';
import type { Collocation } from './boundary/collocation';
import type { CrackCell } from './cracks/cell';
import type { Inclusion } from './integrals/inclusion';
import type { BoundaryProblem, StagePlan } from './problem';

/** An inclusion, with how much there is of each of its modes. */
export interface Excited {
  readonly inclusion: Inclusion;
  readonly amplitudes: ArrayLike<number>;
}

/** The elastic body in the state last evaluated. All of it is linear in the load factor and in the cells' amplitudes. */
export class Body {
  /** Those that have cracked. */
  readonly cells: CrackCell[] = [];
  factor = 0;
  /** The boundary's state is `base`, plus the load factor times `pattern`, plus the cells' responses. */
  base: Float64Array;
  pattern: Float64Array;
  stage: StagePlan;
  private collocation: Collocation | undefined;
  /** The factor that each load had when the stage began. */
  private held: readonly number[];
  private known: Float64Array | undefined;

  constructor(readonly problem: BoundaryProblem) {
    this.base = this.pattern = new Float64Array(problem.slots.size);
    this.held = problem.specimen.model.loads.map(() => 0);
    [this.stage] = problem.stages;
  }

  begin(stage: StagePlan): void {
    const base = this.state.slice();
    this.held = this.held.map((_, load) => this.loadFactor(load));
    const collocation = (this.collocation = this.problem.collocationOf(stage));
    this.stage = stage;
    this.pattern = collocation.patterns[stage.pattern].slice();
    for (const { inclusion } of this.growing) addScaled(this.pattern, 1, collocation.respond(inclusion)[0]);
    this.addCells(base, -1);
    this.base = base;
    this.moveTo(0);
  }

  /** The cells have been given their amplitudes. */
  moveTo(factor: number): void {
    this.factor = factor;
    this.known = undefined;
  }

  loadFactor(load: number, factor = this.factor): number {
    return this.held[load] + (this.stage.loads.includes(load) ? factor : 0);
  }

  /** The boundary's state for a unit of each mode of some inclusions. */
  responses(inclusions: readonly Inclusion[]): Float64Array[][] {
    const { collocation } = this;
    collocation?.prepare(inclusions);
    return inclusions.map((inclusion) => collocation?.respond(inclusion) ?? []);
  }

  get state(): Float64Array {
    if (this.known) return this.known;
    const state = (this.known = this.base.slice());
    addScaled(state, this.factor, this.pattern);
    this.addCells(state, 1);
    return state;
  }

  /** The body loads of this stage, for a unit of its load factor. */
  get growing(): Excited[] {
    const loads = this.problem.bodyLoads.filter(({ load }) => this.stage.loads.includes(load));
    return loads.map(({ inclusion }) => ({ inclusion, amplitudes: [1] }));
  }

  bodyLoadsAt(factor: number): Excited[] {
    return this.problem.bodyLoads.map(({ load, inclusion }) => ({
      inclusion,
      amplitudes: [this.loadFactor(load, factor)],
    }));
  }

  get inclusions(): Excited[] {
    return this.problem.bodyLoads.length ? [...this.bodyLoadsAt(this.factor), ...this.cells] : this.cells;
  }

  displacementAt({ element, xi }: Spot, state = this.state): number[] {
    const { boundary, medium: { d } } = this.problem; // prettier-ignore
    const { panel, nodes } = boundary.elements[element];
    const N = panel.values(xi);
    return Array.from({ length: d }, (_, k) => nodes.reduce((sum, node, a) => sum + N[a] * state[d * node + k], 0));
  }

  private addCells(state: Float64Array, sign: number): void {
    this.responses(this.cells.map(({ inclusion }) => inclusion)).forEach((modes, c) =>
      modes.forEach((response, mode) => addScaled(state, sign * this.cells[c].amplitudes[mode], response)),
    );
  }
}
