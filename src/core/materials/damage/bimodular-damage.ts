import type { BimodularDamageParameters } from '../../../model/laws/bimodular-damage';
import type { Continuum } from '../continuum';
import type { MaterialPoint } from '../material';
import { Principal } from '../principal';
import { uniaxialCurves } from './damage-law';
import { ScalarDamage } from './scalar-damage';

/** The driving strain over the strain's norm at which the compressive stiffness is all back. Compression gives more. */
const CLOSED = -0.5;

/** Rises smoothly from 0 at x = 1 to 1 at x = 0. */
const ramp = (x: number): number => (x <= 0 ? 1 : x >= 1 ? 0 : 1 - x * x * (3 - 2 * x));
const rampSlope = (x: number): number => (x <= 0 || x >= 1 ? 0 : -6 * x * (1 - x));

/**
 * Pereira, Fortes and Penna (2024): the signed driving strain is ε₁ where tr ε ≥ 0 and ε₃ elsewhere, and its sign picks
 * the damage. As published the stress jumps at tr ε = 0, where a body then may have no equilibrium. Here both choices
 * change smoothly in a narrow wedge on the compressive side of pure shear.
 */
export class BimodularDamage extends ScalarDamage {
  readonly safeStress: number;
  private readonly principal = new Principal();
  /** tr ε over the strain's norm, at the far side of the wedge. */
  private readonly wedge: number;
  private readonly direction = new Float64Array(this.components.length);
  private norm = 0;
  /** How far the strain is through the wedge. */
  private depth = 0;

  constructor(parameters: BimodularDamageParameters, continuum: Continuum) {
    const curves = uniaxialCurves(parameters);
    super(parameters, continuum, curves, curves.compression ? ['softening', 'compression'] : ['softening']);
    const { E, nu } = parameters;
    this.wedge = -0.2 * (1 - 2 * nu);
    const threshold = Math.min(curves.softening.threshold, curves.compression?.threshold ?? Infinity);
    this.safeStress = (0.999 * E * threshold) / (1 + Math.abs(nu));
  }

  protected measure({ strain }: MaterialPoint): void {
    this.hooke.toTensor(strain, this.tensor);
    const { values } = this.principal.decompose(this.tensor);
    this.norm = Math.sqrt(values[0] ** 2 + values[1] ** 2 + values[2] ** 2);
    this.depth = this.norm && (values[0] + values[1] + values[2]) / (this.wedge * this.norm);
    this.driving[0] = values[2] + ramp(this.depth) * (values[0] - values[2]);
    if (this.driving.length > 1) this.driving[1] = -this.driving[0];
  }

  protected drivingGradient(m: number, gradient: Float64Array): void {
    const { principal, tensor, tensorGradient, norm, depth } = this;
    const sign = m ? -1 : 1;
    const byDepth = sign * rampSlope(depth) * (principal.values[0] - principal.values[2]);
    for (let i = 0; i < 6; i++)
      tensorGradient[i] = byDepth * (Number(i < 3) / (this.wedge * norm) - (depth * tensor[i]) / (norm * norm));
    principal.addProjection(0, sign * ramp(depth), tensorGradient);
    principal.addProjection(2, sign * (1 - ramp(depth)), tensorGradient);
    this.hooke.fromTensorGradient(tensorGradient, gradient);
  }

  /** From 0 for an open crack to 1 for a closed one, and beyond both. */
  private get closure(): number {
    return this.norm && this.driving[0] / (CLOSED * this.norm);
  }

  private get crushed(): number {
    return this.integrity.length > 1 ? this.integrity[1] : 1;
  }

  protected secantShare(): number {
    const open = ramp(this.closure);
    return open * this.integrity[0] + (1 - open) * this.crushed;
  }

  protected override stiffen(point: MaterialPoint): void {
    super.stiffen(point);
    const { closure, norm, effective, direction, tensorGradient } = this;
    const byClosure = rampSlope(closure) * (this.integrity[0] - this.crushed);
    if (!byClosure || point.wanted !== 'tangent') return;
    const { stiffness, stressByAveraged, averaged } = point;
    const n = effective.length;
    const add = (factor: number): void => {
      for (let i = 0; i < n; i++)
        for (let j = 0; j < n; j++) stiffness[n * i + j] += factor * effective[i] * direction[j];
    };
    tensorGradient.set(this.tensor);
    this.hooke.fromTensorGradient(tensorGradient, direction);
    add((-byClosure * closure) / (norm * norm));
    if (Number.isNaN(averaged)) {
      this.drivingGradient(0, direction);
      add(byClosure / (CLOSED * norm));
    } else for (let i = 0; i < n; i++) stressByAveraged[i] += (byClosure * effective[i]) / (CLOSED * norm);
  }

  protected stressByDamage(m: number, _: MaterialPoint, change: Float64Array): void {
    const share = m ? 1 - ramp(this.closure) : ramp(this.closure);
    for (let i = 0; i < change.length; i++) change[i] = -share * this.effective[i];
  }
}
