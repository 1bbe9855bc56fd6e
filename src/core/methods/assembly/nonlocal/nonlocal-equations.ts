import { Gmres } from '../../../linalg/gmres';
import { addScaled } from '../../../linalg/vector';
import type { Stiffness } from '../../../materials/material';
import type { Body } from '../body';
import type { Reduction } from '../reduction';
import { NonlocalTangent } from './nonlocal-tangent';

/** Newton's method gains nothing from a more exact direction. */
const TOLERANCE = 1e-3;
const MOST_PRODUCTS = 80;

/**
 * What nonlocal materials add to a stage's equations. The factorised matrix K stays local and sparse, and the whole
 * tangent K + N is solved by GMRES on (I + N K⁻¹) y = b. Averaging smooths, so few eigenvalues are far from 1.
 */
export class NonlocalEquations {
  /** Of the state last factorised, and of that whose dissipation was last asked about. */
  private readonly tangents: readonly NonlocalTangent[];
  private readonly latest: readonly NonlocalTangent[];
  private acting: readonly NonlocalTangent[] = [];
  private readonly gmres = new Gmres();
  private readonly du: Float64Array;
  private readonly forces: Float64Array;

  constructor(
    private readonly body: Body,
    private readonly reduction: Reduction,
  ) {
    const each = (): NonlocalTangent[] => body.assembler.averagings.map((own) => new NonlocalTangent(own));
    [this.tangents, this.latest] = [each(), each()];
    const size = this.tangents.length && body.u.length;
    [this.du, this.forces] = [new Float64Array(size), new Float64Array(size)];
  }

  /** Goes with a factorisation, and adds its part to the residual's derivative by the load factor. */
  linearise(stiffness: Stiffness, load: Float64Array): void {
    const { body, forces } = this;
    const tangents = stiffness === 'tangent' ? this.tangents : [];
    for (const tangent of tangents) tangent.linearise(body.u, body.factor);
    this.acting = tangents.filter((tangent) => !tangent.isZero);
    if (!this.acting.length) return;
    forces.fill(0);
    for (const tangent of this.acting) tangent.addProduct(this.reduction.imposed, 1, forces);
    addScaled(load, -1, forces);
  }

  /** Overwrites b with the y for which K⁻¹ y solves (K + N) x = b. */
  precondition(b: Float64Array, solveLocal: (b: Float64Array) => void): void {
    if (!this.acting.length) return;
    const { reduction, du, forces } = this;
    const multiply = (y: Float64Array, product: Float64Array): void => {
      product.set(y);
      solveLocal(product);
      reduction.addExpanded(product, du.fill(0));
      forces.fill(0);
      for (const tangent of this.acting) tangent.addProduct(du, 0, forces);
      reduction.reduce(forces, product);
      addScaled(product, 1, y);
    };
    this.gmres.solve(multiply, b, TOLERANCE, MOST_PRODUCTS);
  }

  /** See NonlocalTangent. */
  addDissipationGradient(gradient: Float64Array): number {
    let byFactor = 0;
    for (const tangent of this.latest) {
      tangent.linearise(this.body.u, this.body.factor);
      byFactor += tangent.addDissipationGradient(gradient);
    }
    return byFactor;
  }
}
