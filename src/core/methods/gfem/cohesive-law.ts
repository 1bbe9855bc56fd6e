import type { CohesiveLaw, Material, MaterialPoint } from '../../materials/material';
import { defineKinematics } from '../assembly/kinematics';

/** The opening and the sliding of a crack. A function's two channels are its jump times the normal's components. */
export const JUMP = defineKinematics(2, 2, [[[0, 0], [1, 1]], [[0, 1], [1, 0, -1]]]); // prettier-ignore

export interface CrackStiffness {
  /** Of a crack that is still shut, or pressed shut again. */
  readonly penalty: number;
  /** β, the weight of sliding in the effective opening. */
  readonly shearRatio: number;
  /** What is left against sliding when the crack is wide open. */
  readonly shearStiffness: number;
}

/**
 * Traction against the effective opening δ = √(⟨wn⟩² + β² ws²) (Ortiz and Pandolfi 1999). It is stiff up to the
 * strength, then follows the material's curve, and unloads to the origin. A point remembers how far δ has gone along
 * the curve, and how far the bulk had gone before it handed over.
 */
export class CohesiveInterface implements Material {
  readonly components = ['opening', 'sliding'];
  readonly stateSize = 2;
  readonly outputs = [];
  readonly elasticity: Float64Array;
  readonly safeStress: number;

  constructor(
    private readonly law: CohesiveLaw,
    private readonly stiffness: CrackStiffness,
  ) {
    const { penalty, shearRatio, shearStiffness } = stiffness;
    this.elasticity = Float64Array.of(penalty, 0, 0, shearRatio ** 2 * penalty + shearStiffness);
    this.safeStress = 0.999 * law.ft * Math.min(1, shearRatio);
  }

  update(point: MaterialPoint): void {
    const { curve } = this.law;
    const { penalty, shearRatio, shearStiffness } = this.stiffness;
    const { strain, stress, committed, trial, at, stiffness: D } = point;
    const [before, smeared] = [committed[at], committed[at + 1]];
    const weight = shearRatio * shearRatio;
    const [opening, sliding] = [Math.max(strain[0], 0), strain[1]];
    const delta = Math.sqrt(opening * opening + weight * sliding * sliding);
    const elastic = curve.traction(smeared) / penalty;
    const reached = Math.max(before, delta - elastic);
    trial[at] = reached;
    trial[at + 1] = smeared;

    const kappa = elastic + reached;
    const traction = curve.traction(smeared + reached);
    const secant = reached ? traction / kappa : penalty;
    const normal = strain[0] < 0 ? penalty : secant;
    stress[0] = normal * strain[0];
    stress[1] = (weight * secant + shearStiffness) * sliding;
    point.inelastic = reached > 0;
    // The area under the curve, less what unloading would give back.
    const spent = (w: number): number => curve.work(smeared + w) - (curve.traction(smeared + w) * (elastic + w)) / 2;
    point.dissipation = reached > before ? Math.max(0, spent(reached) - spent(before)) : 0;
    if (!point.wanted) return;

    D[0] = normal;
    D[1] = D[2] = 0;
    D[3] = weight * secant + shearStiffness;
    if (point.wanted === 'secant' || !(reached > before)) return;
    const slope = curve.slope(smeared + reached);
    const gradient = [opening / delta, (weight * sliding) / delta];
    for (let i = 0; i < 2; i++) {
      point.dissipationGradient[i] = (gradient[i] * (traction - kappa * slope)) / 2;
      for (let j = 0; j < 2; j++) D[2 * i + j] += (slope - secant) * (gradient[i] * gradient[j]);
    }
  }
}
