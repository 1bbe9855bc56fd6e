import { multiplySparse } from '../../linalg/sparse';
import { dot, scale } from '../../linalg/vector';
import type { Matrices } from '../motion';
import type { Body } from './body';
import type { StageEquations } from './stage-equations';

/** Products with a body's matrices on the free unknowns. It borrows the reduction and the solver of its equations. */
export class AssembledMatrices implements Matrices {
  readonly size: number;

  constructor(
    protected readonly body: Body,
    protected readonly equations: StageEquations,
  ) {
    this.size = equations.size;
  }

  stiffness(x: Float64Array): Float64Array {
    return this.reducedProduct(this.body.assembler.stiffness('initial'), x);
  }

  solve(b: Float64Array): void {
    this.equations.solver.solve(b);
  }

  showMode(x: Float64Array, amplitude: number): void {
    const { body } = this;
    const u = this.expand(x);
    const shown = body.discretisation.displacements(u);
    const { dimension } = body.discretisation.display;
    let [largest, extreme] = [0, 0];
    for (let i = 0; i < shown.length; i += dimension) {
      const own = shown.subarray(i, i + dimension);
      largest = Math.max(largest, dot(own, own));
      // Of points that symmetry makes equal, the first decides the sign.
      for (const value of own) if (Math.abs(value) > 1.001 * Math.abs(extreme)) extreme = value;
    }
    scale(u, largest && (Math.sign(extreme) * amplitude) / Math.sqrt(largest));
    body.u.set(u);
    body.external.fill(0);
    for (const integrator of body.assembler.integrators) integrator.initialStrain = undefined;
    body.evaluate(0);
  }

  protected expand(x: Float64Array): Float64Array {
    const u = new Float64Array(this.body.u.length);
    this.equations.reduction.addExpanded(x, u);
    return u;
  }

  /** For all the unknowns. */
  protected product(values: Float64Array, u: Float64Array): Float64Array {
    const y = new Float64Array(u.length);
    multiplySparse(this.body.assembler.pattern, values, u, y);
    return y;
  }

  protected reducedProduct(values: Float64Array, x: Float64Array): Float64Array {
    return this.equations.reduction.reduce(this.product(values, this.expand(x)));
  }

  protected factoriseValues(values: Float64Array): number {
    const { reduction, solver } = this.equations;
    reduction.reduceMatrix(values, solver.values);
    return solver.factorise();
  }
}
