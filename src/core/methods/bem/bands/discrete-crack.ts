import { dot, norm } from '../../../linalg/vector';
import type { Vector } from '../../../mesh/vectors';
import type { Medium } from '../integrals/medium';
import { Cohesion, type Exchange, type Response } from './band-law';
import type { Softening } from './softening';

/**
 * A law between traction and jump alone. Before it softens it is as stiff as a band of the same width, and so it is in
 * compression at any time. Sliding counts as much as opening.
 */
export class DiscreteCrack extends Cohesion {
  constructor(
    private readonly medium: Medium,
    private readonly normal: Vector,
    private readonly softening: Softening,
    private readonly width: number,
  ) {
    super(medium.d, medium.n);
  }

  respond(_: Float64Array, jump: Float64Array, response: Response): boolean {
    const { normal, softening, width, traction, byJump } = this;
    const { d, lambda, mu } = this.medium;
    const stiffness = (lambda + 2 * mu) / width;
    const closing = Math.min(0, dot(jump, normal));
    // The part of the elastic traction that damage acts on.
    const effective = jump.map((w, k) => stiffness * (w - closing * normal[k]));
    const tau = norm(effective) / Math.sqrt(stiffness * width);
    const isLoading = softening.drive(response === 'held' ? 0 : tau, width);
    const { secant } = softening;
    const slope = isLoading && response === 'tangent' ? softening.secantSlope / (width * tau) : 0;
    this.dissipation = width * softening.dissipation;
    for (let i = 0; i < d; i++) {
      traction[i] = secant * effective[i] + stiffness * closing * normal[i];
      byJump[d * d + i] = isLoading ? (softening.dissipationSlope * effective[i]) / tau : 0;
      for (let k = 0; k < d; k++) {
        const contact = closing ? (1 - secant) * normal[i] * normal[k] : 0;
        byJump[d * i + k] = stiffness * (secant * Number(i === k) + contact) + slope * effective[i] * effective[k];
      }
    }
    return isLoading;
  }

  commit(): number {
    this.softening.commit();
    return 0;
  }

  exchange(swap: Exchange): void {
    this.softening.exchange(swap);
  }

  trapped(): number {
    return 0;
  }
}
