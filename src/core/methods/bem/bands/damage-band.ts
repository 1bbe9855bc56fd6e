import { dot } from '../../../linalg/vector';
import { Principal } from '../../../materials/principal';
import type { Medium } from '../integrals/medium';
import type { BandLaw, Exchange, Response } from './band-law';
import type { Softening } from './softening';

const principal = new Principal();
const tensor = new Float64Array(6);
/** Where the components of a plane body and of a solid are in a tensor. */
const SLOTS = { 2: [0, 1, 3], 3: [0, 1, 2, 3, 4, 5] };

/** The uniaxial stress that would drive damage as far as this one. */
export function equivalentStress(medium: Medium, stress: Float64Array): number {
  return Math.sqrt(medium.E) * measure(medium, medium.strain(stress), new Float64Array(medium.n));
}

/** Isotropic damage in tension only, driven by τ² = Σ ⟨εₖ⟩ σ̄ₖ over the principal directions. */
export class DamageBand implements BandLaw {
  readonly stress: Float64Array;
  readonly stiffness: Float64Array;
  readonly gradient: Float64Array;
  dissipation = 0;
  stored = 0;

  constructor(
    private readonly medium: Medium,
    readonly softening: Softening,
  ) {
    this.stress = new Float64Array(medium.n);
    this.stiffness = new Float64Array(medium.n ** 2);
    this.gradient = new Float64Array(medium.n);
  }

  respond(strain: Float64Array, width: number, response: Response): boolean {
    const { medium, softening, stress, stiffness, gradient } = this;
    const { n, C } = medium;
    medium.stress(strain, stress);
    const energy = dot(stress, strain);
    const tau = response === 'held' ? 0 : measure(medium, strain, gradient);
    const isLoading = softening.drive(tau, width);
    const { secant } = softening;
    for (let i = 0; i < n * n; i++) stiffness[i] = secant * C[i];
    if (isLoading && response === 'tangent') {
      const slope = softening.secantSlope;
      for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) stiffness[n * i + j] += slope * stress[i] * gradient[j];
    }
    // Sliding and compression release more than τ counts.
    const ratio = isLoading ? energy / (tau * tau) : 0;
    this.dissipation = ratio * softening.dissipation;
    this.stored = (secant * energy) / 2;
    for (let i = 0; i < n; i++) {
      stress[i] *= secant;
      gradient[i] = isLoading ? gradient[i] * ratio * softening.dissipationSlope : 0;
    }
    return isLoading;
  }

  commit(): void {
    this.softening.commit();
  }

  exchange(swap: Exchange): void {
    this.softening.exchange(swap);
  }
}

/** Returns τ, and writes its derivative by the strain. */
function measure({ d, lambda, mu }: Medium, strain: Float64Array, gradient: Float64Array): number {
  const slots = SLOTS[d];
  tensor.fill(0);
  for (let c = 0; c < slots.length; c++) tensor[slots[c]] = c < d ? strain[c] : strain[c] / 2;
  const { values } = principal.decompose(tensor);
  const trace = values[0] + values[1] + values[2];
  const positive = Math.max(values[0], 0) + Math.max(values[1], 0) + Math.max(values[2], 0);
  let square = 0;
  tensor.fill(0);
  for (let k = 0; k < 3; k++) {
    const effective = lambda * trace + 2 * mu * values[k];
    const isOpen = values[k] > 0;
    if (isOpen) square += values[k] * effective;
    principal.addProjection(k, (lambda * positive + (isOpen ? 2 * mu * values[k] + effective : 0)) / 2, tensor);
  }
  const tau = Math.sqrt(Math.max(0, square));
  for (let c = 0; c < slots.length; c++) gradient[c] = tensor[slots[c]] / tau;
  return tau;
}
