import type { Problem } from '../../model/problem';
import type { Dimension } from '../../model/units';
import type { DisplayMesh, FieldInfo } from './frame';

export interface Axis {
  readonly label: string;
  readonly unit: Dimension;
}

/** What is known of a run before its first step. */
export interface RunHeader {
  readonly method: string;
  readonly unknowns: number;
  readonly display: DisplayMesh;
  readonly fields: readonly FieldInfo[];
  readonly monitors: readonly Axis[];
  /** What the `load` and `displacement` of the steps are. */
  readonly axes: { readonly load: Axis; readonly displacement: Axis };
  readonly warnings: readonly Problem[];
}

/** What can be measured on a body in equilibrium. */
export interface Readings {
  /** The size of the loads that grow, or of the reaction to them, and the displacement that works with it. */
  readonly load: number;
  readonly displacement: number;
  readonly monitors: readonly number[];
  /** Of the loads and the supports, by the trapezoidal rule over the steps. */
  readonly work: number;
  /** Summed over the material points. */
  readonly dissipation: number;
  /** The energy that unloading would give back. */
  readonly stored: number;
}

/** How an attempt at a step went. */
export interface Convergence {
  /** The residual over the forces in play, at the prediction and after each iteration. */
  readonly residuals: readonly number[];
  /** Attempts that were given up before this one. */
  readonly cutBacks: number;
  /** Of the tangent, when it was last factorised. Beyond a peak of force, it has at least one. */
  readonly negativePivots: number;
}

export interface Step extends Readings {
  readonly step: number;
  /** From 1. Stage 0 is what comes before the loads: the unloaded body, and the settling of supports. */
  readonly stage: number;
  readonly factor: number;
  readonly time: number;
  /** Since the step before, in failed attempts too. */
  readonly iterations: number;
  readonly convergence?: Convergence;
}

export interface Outcome {
  readonly status: 'finished' | 'stopped';
  /** Why it stopped. */
  readonly reason?: Problem;
  /** The attempt at which it stopped. */
  readonly lastAttempt?: Convergence;
  readonly iterations: number;
  /** Those of the header, and any that came up since. */
  readonly warnings: readonly Problem[];
}
