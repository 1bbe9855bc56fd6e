import { dot } from '../linalg/vector';
import type { Equations, Trial } from '../methods/system';
import type { PathPoint } from './path-point';

/** A point with what its evaluation found. */
export interface Iterate extends PathPoint {
  readonly trial: Trial;
  /** The residual's norm, over that of the largest forces so far. The present ones vanish as a body breaks. */
  readonly error: number;
}

/** What decides the load factor of a step, where that is not simply given. Both act on the state last evaluated. */
export interface Constraint {
  /** The δλ of the correction b + δλ a, where K a is the reference load and K b the residual. */
  factor(current: Iterate, a: Float64Array, b: Float64Array): number;
  /** Left out, any state in equilibrium will do. */
  isMet?(current: Iterate): boolean;
  readonly isOfEnergy?: boolean;
  /** Whether the load does no work on the corrections, so that they go down an energy as they do at a given load factor. */
  readonly isWorkless?: boolean;
}

/**
 * The step dissipates a given energy (Gutiérrez 2004), to a `precision`. It is summed over the points, so it holds for any
 * law and with held loads. Dissipation only ever grows, so this passes snap-back and cannot slip into elastic unloading.
 */
export const dissipating = (equations: Equations, energy: number, precision: number): Constraint => ({
  factor({ trial }, a, b) {
    const gradient = equations.dissipationGradient();
    return (energy - trial.dissipation - dot(gradient.x, b)) / (dot(gradient.x, a) + gradient.factor);
  },
  isMet: ({ trial }) => Math.abs(energy - trial.dissipation) <= precision * energy,
  isOfEnergy: true,
});

/** Corrections stay in the plane with this normal. */
export const normalTo = (normal: (current: PathPoint) => Float64Array): Constraint => ({
  factor(current, a, b) {
    const n = normal(current);
    return -dot(n, b) / dot(n, a);
  },
});

/** Corrections leave the displacement that the load works on as it is. */
export const holdingDisplacement = (equations: Equations): Constraint | undefined =>
  equations.displacementDriven ? undefined : { ...normalTo(() => equations.referenceLoad()), isWorkless: true };
