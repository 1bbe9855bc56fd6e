import { MONOMIALS, type Enrichment } from '../../../../model/hybrid-options';
import { monomial } from '../../../linalg/polynomials';
import { jacobianAt, positionAt } from '../../../mesh/mapping';
import { nodeCount, nodePosition } from '../../../mesh/mesh';
import type { Xi } from '../../../mesh/shapes/quadrature';
import { topologyOf } from '../../../mesh/topology';
import { apart } from '../../../mesh/vectors';
import type { Specimen } from '../../specimen';

/** The bilinear function of a node times a monomial about that node. */
export interface NodalFunction {
  readonly node: number;
  /** Among the nodes of its cell. */
  readonly local: number;
  readonly exponents: readonly number[];
}

/** One field of the nodal elements, with the monomials that each node has in it. */
export class EnrichedField {
  private readonly exponents: number[][][];
  private readonly radii: number[];

  constructor(
    private readonly specimen: Specimen,
    enrichment: readonly Enrichment[],
    field: 'stress' | 'displacement' | 'side',
  ) {
    const { mesh, places } = specimen;
    const terms = Array.from({ length: nodeCount(mesh) }, () => new Set<string>());
    enrichment.forEach(({ on, [field]: own = [] }, i) => {
      const nodes = on ? places.selectNodes(on, ['method', 'hybrid', 'enrichment', i, 'on']).nodes : terms.keys();
      for (const node of nodes) for (const term of own) terms[node].add(term);
    });
    this.exponents = terms.map((own) =>
      ['', ...MONOMIALS.filter((term) => own.has(term))].map((term) =>
        [...'xy'].map((letter) => term.split(letter).length - 1),
      ),
    );
    this.radii = terms.map((_, node) => {
      const patch = [...topologyOf(mesh).cellsAt(node)].flatMap((cell) => mesh.cells[cell].nodes);
      return Math.max(...patch.map((other) => apart(nodePosition(mesh, other), nodePosition(mesh, node))));
    });
  }

  of(cell: number): NodalFunction[] {
    return this.specimen.mesh.cells[cell].nodes
      .slice(0, 4)
      .flatMap((node, local) => this.exponents[node].map((exponents) => ({ node, local, exponents })));
  }

  /** Those that do not vanish all along a side. */
  along(cell: number, side: number): NodalFunction[] {
    const { shape } = this.specimen.mesh.cells[cell];
    const [a, b] = shape.facets[side].nodes;
    const own = this.of(cell).filter(({ local }) => local === a || local === b);
    const middle = this.at(cell, own, shape.nodes[a].map((x, r) => (x + shape.nodes[b][r]) / 2)); // prettier-ignore
    return own.filter((_, i) => Math.abs(middle[i][2]) > 1e-9);
  }

  /** ∂x, ∂y and the value of each function. */
  at(cell: number, functions: readonly NodalFunction[], xi: Xi): number[][] {
    const { mesh } = this.specimen;
    const own = mesh.cells[cell];
    const [shape, inverse] = [own.shape.evaluate(xi), new Float64Array(4)];
    const position = positionAt(mesh, own, shape);
    jacobianAt(mesh, own, shape, inverse);
    return functions.map(({ node, local, exponents }) => {
      const arm = position.map((x, k) => (x - mesh.coordinates[3 * node + k]) / this.radii[node]);
      const [phi, value] = [shape.values[local], monomial(exponents, arm)];
      const slopes = [0, 1].map((k) => {
        const slope = inverse[2 * k] * shape.derivatives[0][local] + inverse[2 * k + 1] * shape.derivatives[1][local];
        return slope * value + (phi * monomial(exponents, arm, k)) / this.radii[node];
      });
      return [...slopes, phi * value];
    });
  }
}
