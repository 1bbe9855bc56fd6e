import { distance } from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import type { Material, MaterialPoint, StateOutput } from '../../materials/material';

/**
 * A bulk that has handed its softening over to a crack, which would otherwise spend the fracture energy twice. A point
 * keeps its law's state, to be shown, and behind it the stiffness that it has lost.
 */
export class UnloadingBulk implements Material {
  readonly components: readonly string[];
  readonly elasticity: Float64Array;
  readonly outputs: readonly StateOutput[];
  readonly stateSize: number;
  readonly safeStress = Number.MAX_VALUE;

  constructor(readonly law: Material) {
    this.components = law.components;
    this.elasticity = law.elasticity;
    this.outputs = law.outputs;
    this.stateSize = law.stateSize + law.elasticity.length;
  }

  update(point: MaterialPoint): void {
    const { strain, stress, stiffness, committed, trial, at } = point;
    const n = strain.length;
    for (let i = at; i < at + this.stateSize; i++) trial[i] = committed[i];
    point.inelastic = false;
    point.dissipation = 0;
    stress.fill(0);
    for (let k = 0; k < n * n; k++) {
      const lost = committed[at + this.law.stateSize + k];
      point.inelastic ||= lost !== 0;
      stiffness[k] = this.elasticity[k] - lost;
      stress[Math.floor(k / n)] += stiffness[k] * strain[k % n];
    }
  }
}

export interface HistoryPoint {
  readonly position: Point;
  readonly weight: number;
  readonly state: ArrayLike<number>;
}

/**
 * The state of a new point. Its first `copied` numbers, which may hold directions, are those of the nearest old point.
 * The others are Gaussian means over a length.
 */
export function transferHistory(old: readonly HistoryPoint[], to: Point, copied: number, length: number): number[] {
  const exponents = old.map(({ position }) => (distance(position, to) / length) ** 2);
  // Measured from the nearest, the weights cannot all underflow.
  const least = Math.min(...exponents);
  const weights = old.map(({ weight }, i) => Math.abs(weight) * Math.exp(least - exponents[i]));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return Array.from(old[exponents.indexOf(least)].state, (nearest, k) =>
    k < copied ? nearest : old.reduce((sum, { state }, i) => sum + weights[i] * state[k], 0) / total,
  );
}
