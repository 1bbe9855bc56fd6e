import { dot } from '../../../linalg/vector';
import type { Cell, Mesh } from '../../../mesh/mesh';
import type { Location } from '../../../mesh/places/locator';
import type { Xi } from '../../../mesh/shapes/quadrature';
import { topologyOf, type Facet } from '../../../mesh/topology';
import type { Vector } from '../../../mesh/vectors';
import { pointOf } from '../integrals/mesh-panels';
import { Panel, panelShape } from '../integrals/panel';

export interface BoundaryElement {
  readonly panel: Panel;
  readonly nodes: readonly number[];
  /** The side of the mesh that it is on, and the range of that side's first natural coordinate which it covers. */
  readonly facet: Facet;
  readonly side: Cell;
  readonly range: readonly [number, number];
}

/** A position on the boundary. */
export interface Spot {
  readonly element: number;
  readonly xi: Xi;
}

export interface BoundaryLayout {
  readonly order: number;
  readonly discontinuous: boolean;
  /** Where to cut a side of a plane mesh, from −1 to 1. */
  cuts?(side: Cell): readonly number[];
}

/** How far towards its rim a discontinuous element has its nodes. */
const INSET = 0.75;
/** A shape function that is smaller than this is zero, as it is for a place that is typed with few digits. */
const NEGLIGIBLE = 2e-3;

/** The skin of a mesh as boundary elements. */
export class Boundary {
  readonly elements: BoundaryElement[] = [];
  /** The elements at each node, with its number in each. */
  readonly around: { element: number; local: number }[][] = [];
  readonly positions: Vector[] = [];
  /** The elements on the sides that have a node of the mesh. */
  private readonly near = new Map<number, number[]>();

  constructor(
    readonly mesh: Mesh,
    facets: readonly Facet[],
    { order, discontinuous, cuts }: BoundaryLayout,
  ) {
    const numbers = new Map<string, number>();
    facets.forEach((facet, f) => {
      const side = topologyOf(mesh).facetCell(facet);
      const { corners } = side.shape.domain;
      const shape = panelShape(corners, order);
      const breaks = cuts?.(side) ?? [-1, 1];
      for (let piece = 1; piece < breaks.length; piece++) {
        const [element, range] = [this.elements.length, [breaks[piece - 1], breaks[piece]] as const];
        const onSide = shape.nodes.map((xi) => sideXi(range, xi));
        const panel = new Panel(shape, onSide.map((xi) => pointOf(mesh, side, xi)), discontinuous ? INSET : 1); // prettier-ignore
        const nameOf = (a: number): string => {
          if (discontinuous) return `${element} of ${a}`;
          if (corners === 2) return Math.abs(onSide[a][0]) === 1 ? `${side.nodes[a]}` : `${f} at ${onSide[a][0]}`;
          return a < corners ? `${side.nodes[a]}` : [a, a + 1].map((b) => side.nodes[b % corners]).sort().join(); // prettier-ignore
        };
        const nodes = shape.nodes.map((_, local) => {
          const node = numbers.get(nameOf(local)) ?? this.positions.push(panel.at(panel.nodeXi(local)).position) - 1;
          numbers.set(nameOf(local), node);
          (this.around[node] ??= []).push({ element, local });
          return node;
        });
        this.elements.push({ panel, nodes, facet, side, range });
        for (const node of side.nodes) this.near.set(node, [...(this.near.get(node) ?? []), element]);
      }
    });
  }

  /** Where a node of the mesh is on the boundary, once for each element there. */
  spotsOfNode(node: number): Spot[] {
    return this.spotsOf([node], [1]);
  }

  /** The same for any position in the mesh. There are none inside the body. */
  spotsAt({ cell, xi }: Location): Spot[] {
    const { shape, nodes } = this.mesh.cells[cell];
    const { values } = shape.evaluate(xi);
    const counts = (_: number, a: number): boolean => Math.abs(values[a]) > NEGLIGIBLE;
    const kept = nodes.filter(counts);
    return this.spotsOf(kept, kept.length > 1 ? values : [1], kept.length > 1 ? nodes : kept);
  }

  private spotsOf(needed: readonly number[], values: readonly number[], nodes = needed): Spot[] {
    return (this.near.get(needed[0]) ?? []).flatMap((element) => {
      const { side, range: [from, to] } = this.elements[element]; // prettier-ignore
      if (!needed.every((node) => side.nodes.includes(node))) return [];
      const weights = side.nodes.map((node) => values[nodes.indexOf(node)] ?? 0);
      const total = weights.reduce((sum, weight) => sum + weight);
      const [r, ...rest] = side.shape.domain.centre.map((_, k) => dot(weights, side.shape.nodes.map((xi) => xi[k])) / total); // prettier-ignore
      const own = rest.length ? r : (2 * r - from - to) / (to - from);
      const isBeyond = (own < -1 - 1e-9 && from > -1) || (own > 1 + 1e-9 && to < 1);
      return isBeyond ? [] : { element, xi: [own, ...rest] };
    });
  }
}

/** The natural coordinates in its side of a point of an element. */
export function sideXi([from, to]: BoundaryElement['range'], [r, ...rest]: Xi): Xi {
  return [rest.length ? r : r === -1 ? from : r === 1 ? to : (from + to + r * (to - from)) / 2, ...rest];
}
