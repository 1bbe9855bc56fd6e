import type { SmearedCrackParameters } from '../../../model/laws/smeared-crack';
import { CONTINUA, type Continuum } from '../continuum';
import { AxialDamage } from './axial-damage';
import { uniaxialCurves } from './damage-law';

/** Each axis follows the curve of tension or of compression, with a history for each. */
export class SmearedCrack extends AxialDamage {
  private readonly leastShear: number;
  /** Whether the secant is φᵢ φⱼ Cᵢⱼ with φ = √(1 − D), as in Penna (2011). */
  private readonly squareRoot: boolean;

  constructor(parameters: SmearedCrackParameters, continuum: Continuum) {
    const normals = CONTINUA[continuum].filter((name) => name[0] === name[1]).length;
    super(parameters, continuum, uniaxialCurves(parameters), normals);
    this.leastShear = parameters.shearRetention * this.hooke.mu;
    this.squareRoot = parameters.coupling === 'square-root';
  }

  /** Shear has the damage of both signs, so that it does not jump when a crack closes. */
  private shearShare(axis: number): number {
    const { integrity, damagedAxes } = this;
    return integrity[axis] * (integrity.length > damagedAxes ? integrity[axis + damagedAxes] : 1);
  }

  protected shearModulus(a: number, b: number): number {
    const { E, nu, mu } = this.hooke;
    const [p, q] = [this.shearShare(a), this.shearShare(b)];
    return Math.max(this.leastShear, this.squareRoot ? mu * Math.sqrt(p * q) : E / (1 / p + 1 / q + 2 * nu));
  }

  protected shearByIntegrity(a: number, b: number, m: number): number {
    const G = this.shearModulus(a, b);
    if (G <= this.leastShear) return 0;
    const elasticity = this.squareRoot ? 1 / 2 : G / (this.hooke.E * this.shearShare(m % this.damagedAxes));
    return (elasticity * G) / this.integrity[m];
  }

  protected override normalSecant(): void {
    if (!this.squareRoot) return super.normalSecant();
    const { shares, damagedAxes } = this;
    const n = this.components.length;
    for (let i = 0; i < damagedAxes; i++)
      for (let j = 0; j < damagedAxes; j++)
        this.secant[n * i + j] = Math.sqrt(shares[i] * shares[j]) * this.elasticity[n * i + j];
  }

  protected override normalStressByDamage(axis: number, change: Float64Array): void {
    if (!this.squareRoot) return super.normalStressByDamage(axis, change);
    for (let i = 0; i < this.damagedAxes; i++) {
      const own = i === axis ? this.stress[i] : 0;
      change[i] = -(own + this.secant[change.length * i + axis] * this.axes.strain[axis]) / (2 * this.shares[axis]);
    }
  }
}
