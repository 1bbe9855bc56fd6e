import type { OrthotropicDamageParameters } from '../../../model/laws/orthotropic-damage';
import type { Continuum } from '../continuum';
import { AxialDamage } from './axial-damage';
import { uniaxialCurves } from './damage-law';

/** De Borst and Gutiérrez (1999): only the first axis is damaged. */
export class OrthotropicDamage extends AxialDamage {
  private readonly shearFactor: number;

  constructor(parameters: OrthotropicDamageParameters, continuum: Continuum) {
    super(parameters, continuum, uniaxialCurves(parameters), 1);
    this.shearFactor = parameters.shearFactor;
  }

  protected shearModulus(a: number): number {
    const { E, nu, mu } = this.hooke;
    return a !== this.firstAxis ? mu : (this.shearFactor * E) / (2 * (1 / this.integrity[0] + nu));
  }

  protected shearByIntegrity(): number {
    const { E, nu } = this.hooke;
    return (this.shearFactor * E) / (2 * (1 + this.integrity[0] * nu) ** 2);
  }
}
