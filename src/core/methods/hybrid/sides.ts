import type { Cell } from '../../mesh/mesh';
import type { Xi } from '../../mesh/shapes/quadrature';
import type { Shape } from '../../mesh/shapes/shape';
import { cornersIn } from '../../mesh/subdivide';
import { mirrored, tensorValues, type Basis } from './bases/basis';

/** A side of an element, with the axes that both of its elements agree on. */
export interface ElementSide {
  /** It lies where this natural coordinate is at this end. */
  readonly axis: number;
  readonly end: number;
  /** The natural coordinate that each of its own axes follows, and whether it runs against it. */
  readonly along: readonly { readonly axis: number; readonly isReversed: boolean }[];
  /** The same for both elements. */
  readonly name: string;
}

/** Where a facet of a quadrilateral or a brick lies. */
export function wallOf(shape: Shape, side: number): { axis: number; end: number } {
  const corners = shape.facets[side].nodes.map((a) => shape.nodes[a]);
  const axis = corners[0].findIndex((x, r) => corners.every((corner) => corner[r] === x));
  return { axis, end: corners[0][axis] };
}

/** In the order of the shape's facets. A side starts at its lowest node, and runs first towards the lower neighbour. */
export function sidesOf({ shape, nodes }: Cell): ElementSide[] {
  const corners = cornersIn(shape);
  return shape.facets.map((facet, side) => {
    const { axis, end } = wallOf(shape, side);
    const own = facet.nodes.slice(0, facet.shape.domain.corners).sort((a, b) => nodes[a] - nodes[b]);
    const origin = corners[own[0]];
    const along = own.flatMap((a) => {
      const differing = [...origin.keys()].filter((r) => corners[a][r] !== origin[r]);
      return differing.length === 1 ? { axis: differing[0], isReversed: origin[differing[0]] > 0 } : [];
    });
    return { axis, end, along, name: own.map((a) => nodes[a]).join() };
  });
}

export const sideBases = ({ along }: ElementSide, basis: Basis): Basis[] =>
  along.map(({ isReversed }) => (isReversed ? mirrored(basis) : basis));

/** The functions of a side at a point of its element. */
export const sideValues = (side: ElementSide, basis: Basis, xi: Xi): Float64Array =>
  tensorValues(sideBases(side, basis), side.along.map(({ axis }) => xi[axis])); // prettier-ignore
