import { ClosestPoint } from './closest-point';
import { dot3, triple } from './criterion';
import { multiply3 } from './return-mapping';

const MOST_CUTS = 40;

/**
 * Ortiz and Simo (1986): the stress relaxes along the flow of where it is, to the tangent plane there, over and over.
 * The consistent tangent is carried through the cuts. Where they do not end, as round an apex, the closest point is taken.
 */
export class CuttingPlane extends ClosestPoint {
  /** The changes of the stress and of both normals with one trial stress, and A times the latter. */
  private readonly moved = triple();
  private readonly turned = triple();
  private readonly scratch = triple();

  protected override returnToSurface(): boolean {
    const { criterion, stress, flow, at, relaxation } = this;
    const { omega } = criterion;
    stress.set(this.trial);
    flow.fill(0);
    this.flowByTrial.fill(0);
    this.lambdaByTrial.fill(0);
    this.lambda = 0;
    for (let cut = 0; cut < MOST_CUTS; cut++) {
      const f = criterion.differentiate(stress, at);
      const stiffness = dot3(at.n, multiply3(this.A, at.m, relaxation));
      const excess = f - this.limitAt(this.lambda);
      if (Math.abs(excess) <= this.tolerance) return true;
      if (!(excess > 0 && stiffness > 0)) break;
      const change = this.hardening.multiplier(f, stiffness, omega, this.alpha + omega * this.lambda, omega);
      this.lambda += change;
      if (this.differentiates) this.differentiateCut(change, stiffness);
      for (let i = 0; i < 3; i++) {
        stress[i] -= change * relaxation[i];
        flow[i] += change * at.m[i];
      }
    }
    return super.returnToSurface();
  }

  private differentiateCut(change: number, stiffness: number): void {
    const { A, moved, turned, scratch, flowByTrial, lambdaByTrial } = this;
    const { n, m, curvature } = this.at;
    const modulus = this.modulusAt(this.lambda);
    for (let j = 0; j < 3; j++) {
      for (let i = 0; i < 3; i++) scratch[i] = flowByTrial[3 * i + j];
      multiply3(A, scratch, moved);
      for (let i = 0; i < 3; i++) moved[i] = (i === j ? 1 : 0) - moved[i];
      multiply3(curvature, moved, turned);
      const stiffening = dot3(turned, this.relaxation) + dot3(n, multiply3(A, turned, scratch));
      const rate = (dot3(n, moved) - change * stiffening - modulus * lambdaByTrial[j]) / (stiffness + modulus);
      lambdaByTrial[j] += rate;
      for (let i = 0; i < 3; i++) flowByTrial[3 * i + j] += rate * m[i] + change * turned[i];
    }
  }
}
