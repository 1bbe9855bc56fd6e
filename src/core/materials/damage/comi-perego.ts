import type { ComiPeregoParameters } from '../../../model/laws/comi-perego';
import { dot, multiplyFlat } from '../../linalg/vector';
import type { Continuum } from '../continuum';
import type { MaterialPoint } from '../material';
import { DamageCurve, LEAST_INTEGRITY } from './damage-curve';
import { ScalarDamage } from './scalar-damage';

/** ∫ tⁿ e⁻ᵗ dt from 0 to z, by its series. */
function incompleteGamma(n: number, z: number): number {
  let [sum, term] = [0, 1 / (n + 1)];
  for (let i = 2; term > 1e-17 * sum; term *= z / (n + i++)) sum += term;
  return sum * z ** (n + 1) * Math.exp(-z);
}

/** 1 − D = c e⁻ᶻ, with zⁿ = Y/k and Y = ½ E κ². */
class LogarithmicCurve extends DamageCurve {
  private readonly atThreshold: number;

  constructor(private readonly parameters: ComiPeregoParameters) {
    const { E, energy: k, c, n } = parameters;
    const strainAt = (z: number): number => Math.sqrt((2 * k * z ** n) / E);
    super(E, strainAt(Math.log(c)), strainAt(Math.max(Math.log(c), n / 2)), true);
    this.atThreshold = incompleteGamma(n, Math.log(c));
  }

  evaluate(kappa: number): void {
    const { E, energy: k, c, n } = this.parameters;
    const z = ((E * kappa * kappa) / (2 * k)) ** (1 / n);
    const stress = E * kappa * c * Math.exp(-z);
    const dissipated = k * c * (incompleteGamma(n, Math.min(z, Math.log(c / LEAST_INTEGRITY))) - this.atThreshold);
    this.record(kappa, stress, (stress / kappa) * (1 - (2 * z) / n), dissipated + (stress * kappa) / 2);
  }
}

/** The isotropic damage of Comi and Perego (2001), as Amorim (2012) uses it. */
export class ComiPerego extends ScalarDamage {
  private readonly E: number;

  constructor(parameters: ComiPeregoParameters, continuum: Continuum) {
    const { E, nu, nonlocal } = parameters;
    const softening = new LogarithmicCurve(parameters);
    super({ E, nu, nonlocal, ft: E * softening.threshold }, continuum, { softening }, ['softening']);
    this.E = E;
    // It has no key of that name to be blamed for the mesh dependence.
    this.unregularised = this.unregularised.map(() => 'law');
  }

  protected measure({ strain }: MaterialPoint): void {
    multiplyFlat(this.elasticity, strain, this.effective);
    this.driving[0] = Math.sqrt(dot(this.effective, strain) / this.E);
  }

  protected drivingGradient(_: number, gradient: Float64Array): void {
    for (let i = 0; i < gradient.length; i++) gradient[i] = this.effective[i] / (this.E * this.driving[0]);
  }

  protected secantShare(): number {
    return this.integrity[0];
  }

  protected stressByDamage(_m: number, _point: MaterialPoint, change: Float64Array): void {
    for (let i = 0; i < change.length; i++) change[i] = -this.effective[i];
  }
}
