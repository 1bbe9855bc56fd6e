import { combine } from '../../linalg/eigen/basis';
import { nodeCount } from '../../mesh/mesh';
import type { Stability } from '../motion';
import { AssembledMatrices } from './assembled-matrices';
import type { Body } from './body';
import { translationsOf } from './mass';
import type { StageEquations } from './stage-equations';

export class AssembledStability extends AssembledMatrices implements Stability {
  private readonly G: Float64Array;

  constructor(body: Body, equations: StageEquations) {
    super(body, equations);
    equations.factorise('initial');
    const x = equations.referenceLoad();
    equations.solve(x);
    equations.evaluate(x, 1);
    this.G = body.assembler.geometricStiffness();
  }

  geometric(x: Float64Array): Float64Array {
    return this.reducedProduct(this.G, x);
  }

  factorise(lambda: number): number {
    return this.factoriseValues(combine([this.body.assembler.stiffness('initial'), this.G], [1, lambda]));
  }

  nodalDisplacements(): Float64Array {
    const { discretisation, u } = this.body;
    const { specimen } = discretisation;
    const values = new Float64Array(3 * nodeCount(specimen.mesh));
    for (const [axis, field] of translationsOf(specimen)) {
      for (let node = 0; 3 * node < values.length; node++)
        values[3 * node + 'xyz'.indexOf(axis)] = u[discretisation.unknownAt(node) + field];
    }
    return values;
  }
}
