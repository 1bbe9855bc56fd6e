import { derivatives, dot3, triple, type SmoothCriterion } from './criterion';
import { multiply3, ReturnMapping } from './return-mapping';

const MOST_ITERATIONS = 25;
const MOST_HALVINGS = 10;
const MOST_STAGES = 200;

/** Backward Euler for a smooth surface: the flow is that of the point where the stress ends (Simo and Hughes 1998). */
export class ClosestPoint extends ReturnMapping<SmoothCriterion> {
  protected readonly at = derivatives();
  /** A m. */
  protected readonly relaxation = triple();
  private readonly residual = triple();
  private excess = 0;
  /** J = I + λ A ∂m/∂σ, its inverse, and J⁻¹ A m and J⁻¹ times the residual. */
  private readonly jacobian = new Float64Array(9);
  private readonly inverse = new Float64Array(9);
  private readonly byLambda = triple();
  private readonly step = triple();
  private readonly start = triple();
  private readonly lastFound = triple();

  override takeContinuumTangent(): void {
    const { n, m } = this.at;
    const stiffness = dot3(n, this.relaxation) + this.modulusAt(this.lambda);
    for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) this.flowByTrial[3 * i + j] = (m[i] * n[j]) / stiffness;
  }

  protected returnToSurface(): boolean {
    this.stress.set(this.trial);
    this.lambda = this.criterion.estimate?.(this.stress, this.A, this.hardening, this.alpha) ?? 0;
    if (!this.newton(0) && !this.shrinkSurface()) return false;
    for (let i = 0; i < 3; i++) this.flow[i] = this.lambda * this.at.m[i];
    if (!this.differentiates) return true;

    const { inverse, byLambda, lambda, lambdaByTrial } = this;
    const { n, m, curvature } = this.at;
    const stiffness = this.linearise();
    for (let j = 0; j < 3; j++) {
      lambdaByTrial[j] = (n[0] * inverse[j] + n[1] * inverse[3 + j] + n[2] * inverse[6 + j]) / stiffness;
      for (let i = 0; i < 3; i++) {
        let turn = 0;
        for (let k = 0; k < 3; k++)
          turn += curvature[3 * i + k] * (inverse[3 * k + j] - byLambda[k] * lambdaByTrial[j]);
        this.flowByTrial[3 * i + j] = m[i] * lambdaByTrial[j] + lambda * turn;
      }
    }
    return true;
  }

  /** Where Newton's method strays, as near an apex, it follows a surface that shrinks from the trial stress. */
  private shrinkSurface(): boolean {
    const { stress, lastFound } = this;
    lastFound.set(this.trial);
    let margin = this.criterion.value(this.trial) - this.limitAt(0);
    for (let stage = 0, lambda = 0, share = 0.5; stage < MOST_STAGES; stage++) {
      const next = share === 1 ? 0 : (1 - share) * margin;
      stress.set(lastFound);
      this.lambda = lambda;
      if (this.newton(next)) {
        if (next === 0) return true;
        lastFound.set(stress);
        lambda = this.lambda;
        margin = next;
        share = Math.min(2 * share, 1);
      } else share /= 2;
    }
    return false;
  }

  /** From the present stress and multiplier, to the surface that is wider by a margin. */
  private newton(margin: number): boolean {
    const { stress, start, step, byLambda } = this;
    let error = this.evaluate(margin);
    for (let iteration = 0; !(error <= this.tolerance); iteration++) {
      if (iteration === MOST_ITERATIONS) return false;
      const stiffness = this.linearise();
      multiply3(this.inverse, this.residual, step);
      const change = (this.excess - dot3(this.at.n, step)) / stiffness;
      const { lambda } = this;
      const before = error;
      start.set(stress);
      for (let halvings = 0, scale = 1; !(error < before && this.lambda >= 0); halvings++, scale /= 2) {
        // Round a very small surface, the last digit of the stress turns the flow by more than the tolerance.
        if (halvings === MOST_HALVINGS)
          return error <= 1e4 * this.tolerance && Math.abs(this.excess) <= 10 * this.tolerance;
        for (let i = 0; i < 3; i++) stress[i] = start[i] - scale * (step[i] + change * byLambda[i]);
        this.lambda = lambda + scale * change;
        error = this.evaluate(margin);
      }
    }
    return true;
  }

  /** Returns the size of all that is left unmet. */
  private evaluate(margin: number): number {
    const { stress, trial, residual, relaxation, lambda } = this;
    this.excess = this.criterion.differentiate(stress, this.at) - this.limitAt(lambda) - margin;
    multiply3(this.A, this.at.m, relaxation);
    for (let i = 0; i < 3; i++) residual[i] = stress[i] - trial[i] + lambda * relaxation[i];
    return Math.sqrt(this.excess ** 2 + dot3(residual, residual));
  }

  /** Returns how fast the yield function falls as the multiplier grows. */
  private linearise(): number {
    const { A, jacobian: J, inverse, lambda } = this;
    const { n, curvature } = this.at;
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        let sum = 0;
        for (let k = 0; k < 3; k++) sum += A[3 * i + k] * curvature[3 * k + j];
        J[3 * i + j] = (i === j ? 1 : 0) + lambda * sum;
      }
    }
    for (let i = 0; i < 3; i++) {
      const p = 3 * ((i + 1) % 3);
      const q = 3 * ((i + 2) % 3);
      inverse[i] = J[p + 1] * J[q + 2] - J[p + 2] * J[q + 1];
      inverse[3 + i] = J[p + 2] * J[q] - J[p] * J[q + 2];
      inverse[6 + i] = J[p] * J[q + 1] - J[p + 1] * J[q];
    }
    const determinant = J[0] * inverse[0] + J[1] * inverse[3] + J[2] * inverse[6];
    for (let k = 0; k < 9; k++) inverse[k] /= determinant;
    return dot3(n, multiply3(inverse, this.relaxation, this.byLambda)) + this.modulusAt(lambda);
  }
}
