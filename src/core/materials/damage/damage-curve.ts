/** A broken point keeps this share of its stiffness, so that the matrix stays regular. */
export const LEAST_INTEGRITY = 1e-8;

/** A uniaxial curve of stress against strain, σ = (1 − D) E κ, as the law of one mechanism of damage. */
export abstract class DamageCurve {
  /** What `evaluate` found: 1 − D, dD/dκ, and the energy per volume that uniaxial stress has dissipated by then. */
  integrity = 1;
  slope = 0;
  dissipated = 0;
  /** The derivative of `dissipated` by κ. */
  dissipationRate = 0;

  constructor(
    readonly E: number,
    /** Damage starts beyond this strain. */
    readonly threshold: number,
    /** The strain at which the curve has its nominal strength. */
    readonly peakStrain: number,
    /** Whether it softens over a length that is not the element's. */
    readonly dependsOnMesh: boolean,
  ) {}

  /** For κ beyond the threshold, in a band of some width and slant. */
  abstract evaluate(kappa: number, width: number, slant: number): void;

  /** From the stress at κ, its slope, and the area under the curve from the origin. */
  protected record(kappa: number, stress: number, slope: number, work: number): void {
    const elastic = this.E * kappa;
    this.integrity = Math.max(stress / elastic, LEAST_INTEGRITY);
    this.slope = this.integrity > LEAST_INTEGRITY ? (stress / kappa - slope) / elastic : 0;
    this.dissipationRate = (stress - slope * kappa) / 2;
    this.dissipated = work - (stress * kappa) / 2;
  }
}
