import type { Problem } from '../../model/problem';
import type { Dimension } from '../../model/units';
import type { Accuracy } from './estimate';
import type { DisplayMesh, FieldInfo } from './frame';

export interface Axis {
  readonly label: string;
  readonly unit: Dimension;
}

/** Of vibration, with its share of the whole mass along each axis; or of buckling. */
export interface Mode {
  readonly frequency?: number;
  readonly effectiveMasses?: Readonly<Record<string, number>>;
  readonly factor?: number;
}

export interface CriticalPoint {
  readonly kind: 'limit' | 'bifurcation';
  /** The nearest step to a limit point, or the first beyond a bifurcation. */
  readonly step: number;
  readonly factor: number;
}

/** What is known of a run before its first step. */
export interface RunHeader {
  readonly method: string;
  /** What the steps are, where they are not points of a static path: times, modes, combinations of loads, or meshes. */
  readonly kind?: 'transient' | 'modes' | 'cases' | 'meshes';
  /** Those of the steps from 1 on. */
  readonly modes?: readonly Mode[];
  /** The longest stable time step, where the integrator has one. */
  readonly criticalStep?: number;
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
  /** In a time history: the energy of the motion, and what damping has taken. */
  readonly kinetic?: number;
  readonly damped?: number;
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
  readonly accuracy?: Accuracy;
  /** In place of its number. */
  readonly label?: string;
  /** Its frame is not to be kept. */
  readonly skipsFrame?: boolean;
}

export interface Outcome {
  readonly status: 'finished' | 'stopped';
  /** Why it stopped. */
  readonly reason?: Problem;
  /** The attempt at which it stopped. */
  readonly lastAttempt?: Convergence;
  /** Of a linear analysis: its error in the energy norm, as a share, and what else its last step says of that. */
  readonly estimatedError?: number;
  readonly accuracy?: Accuracy;
  readonly criticalPoints?: readonly CriticalPoint[];
  /** Of each monitor of a time history, at frequencies from 0 that are `spacing` apart. */
  readonly spectra?: { readonly spacing: number; readonly amplitudes: readonly (readonly number[])[] };
  readonly iterations: number;
  /** Those of the header, and any that came up since. */
  readonly warnings: readonly Problem[];
}
