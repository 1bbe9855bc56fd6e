import { dot3, triple, type FacetedCriterion, type Triple } from './criterion';
import { multiply3, ReturnMapping } from './return-mapping';

/**
 * The return to a plane, or to the edge of two (Koiter's rule). The flow of a plane does not turn, so this
 * is the closest point, and where cutting planes end too.
 */
export class FacetReturn extends ReturnMapping<FacetedCriterion> {
  /** A m of each plane. */
  private readonly relaxations: Triple[] = this.criterion.planes.map(({ m }) => multiply3(this.A, m, triple()));

  protected returnToSurface(): boolean {
    const { planes } = this.criterion;
    let worst = 0;
    for (let a = 1; a < planes.length; a++)
      if (dot3(planes[a].n, this.trial) > dot3(planes[worst].n, this.trial)) worst = a;
    if (this.tryPlaneAndEdges(worst)) return true;
    // In plane stress, the plane that is violated most need not be one of those that yield.
    for (let a = 0; a < planes.length; a++) if (a !== worst && this.tryPlaneAndEdges(a)) return true;
    return false;
  }

  private tryPlaneAndEdges(a: number): boolean {
    const { planes } = this.criterion;
    const aa = dot3(planes[a].n, this.relaxations[a]);
    if (!(aa > 0)) return false;
    if (this.tryPlanes(a, a, 1 / aa, 0, 0, 0)) return true;
    for (let b = 0; b < planes.length; b++) {
      const ab = dot3(planes[a].n, this.relaxations[b]);
      const ba = dot3(planes[b].n, this.relaxations[a]);
      const bb = dot3(planes[b].n, this.relaxations[b]);
      const det = aa * bb - ab * ba;
      if (det > 1e-12 * aa * bb && this.tryPlanes(a, b, bb / det, -ab / det, -ba / det, aa / det)) return true;
    }
    return false;
  }

  /** The last four are the inverse of the matrix n · A m of the two planes. One plane alone has only the first. */
  private tryPlanes(a: number, b: number, aa: number, ab: number, ba: number, bb: number): boolean {
    const { criterion, trial, stress, tolerance } = this;
    const { omega, planes } = criterion;
    const { n: na, m: ma } = planes[a];
    const { n: nb, m: mb } = planes[b];
    const fa = dot3(na, trial);
    const fb = dot3(nb, trial);
    // The planes share one strength, so the sum of their multipliers solves one equation.
    const stiffness = 1 / (aa + ab + ba + bb);
    const level = stiffness * ((aa + ba) * fa + (ab + bb) * fb);
    if (!(stiffness > 0 && level > this.limitAt(0))) return false;
    const lambda = this.hardening.multiplier(level, stiffness, omega, this.alpha, omega);
    const limit = this.limitAt(lambda);
    const lambdaB = ba * (fa - limit) + bb * (fb - limit);
    const lambdaA = lambda - lambdaB;
    if (!(Math.min(lambdaA, lambdaB) * stiffness >= -tolerance)) return false;
    for (let i = 0; i < 3; i++)
      stress[i] = trial[i] - lambdaA * this.relaxations[a][i] - lambdaB * this.relaxations[b][i];
    if (!(criterion.value(stress) - limit <= 10 * tolerance)) return false;

    this.lambda = lambda;
    const modulus = this.modulusAt(lambda);
    for (let j = 0; j < 3; j++) {
      this.flow[j] = lambdaA * ma[j] + lambdaB * mb[j];
      const sum = (stiffness * ((aa + ba) * na[j] + (ab + bb) * nb[j])) / (stiffness + modulus);
      const second = ba * (na[j] - modulus * sum) + bb * (nb[j] - modulus * sum);
      this.lambdaByTrial[j] = sum;
      for (let i = 0; i < 3; i++) this.flowByTrial[3 * i + j] = (sum - second) * ma[i] + second * mb[i];
    }
    return true;
  }
}
