import type { IsotropicDamageParameters } from '../../../model/laws/isotropic-damage';
import type { Continuum } from '../continuum';
import type { MaterialPoint } from '../material';
import { uniaxialCurves } from './damage-law';
import { createEquivalentStrain, type EquivalentStrain } from './equivalent-strains';
import { ScalarDamage } from './scalar-damage';

/** σ = (1 − D) C ε, where D grows with the largest equivalent strain so far, κ. */
export class IsotropicDamage extends ScalarDamage {
  private readonly equivalentStrain: EquivalentStrain;

  constructor(parameters: IsotropicDamageParameters, continuum: Continuum) {
    super(parameters, continuum, uniaxialCurves(parameters), ['softening']);
    this.equivalentStrain = createEquivalentStrain(parameters, this.hooke);
  }

  protected measure({ strain }: MaterialPoint): void {
    this.hooke.toTensor(strain, this.tensor);
    this.driving[0] = this.equivalentStrain(this.tensor);
  }

  protected drivingGradient(_: number, gradient: Float64Array): void {
    this.equivalentStrain(this.tensor, this.tensorGradient.fill(0));
    this.hooke.fromTensorGradient(this.tensorGradient, gradient);
  }

  protected secantShare(): number {
    return this.integrity[0];
  }

  protected stressByDamage(_m: number, _point: MaterialPoint, change: Float64Array): void {
    for (let i = 0; i < change.length; i++) change[i] = -this.effective[i];
  }
}
