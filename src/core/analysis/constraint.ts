import type { Equations, Gradient, Trial } from '../methods/system';

/** The equation that decides the load factor of a step, where that is not simply given. */
export interface Constraint {
  /** By how much the controlled quantity falls short, at the state last evaluated. */
  gap(trial: Trial): number;
  gradient(): Gradient;
  /** A state in equilibrium is on the path whatever its gap, so this may be generous. */
  readonly tolerance: number;
}

/**
 * The step dissipates a given energy (Gutiérrez 2004). It is summed over the points, so it holds for any law and with
 * held loads. Dissipation only ever grows, so this passes snap-back and cannot slip into elastic unloading.
 */
export const dissipating = (equations: Equations, energy: number): Constraint => ({
  gap: (trial) => energy - trial.dissipation,
  gradient: () => equations.dissipationGradient(),
  tolerance: energy / 2,
});
