import { DisjointSets } from '../linalg/disjoint-sets';
import { dot } from '../linalg/vector';
import { normalAt, tangentAt } from './mapping';
import { nodeCount, type Cell, type Mesh } from './mesh';
import type { ShapeValues, Side } from './shapes/shape';
import { topologyOf, type Facet } from './topology';
import { meanOf, unit } from './vectors';

/** Faces or edges that meet at less than 35° are one smooth whole. A chamfer of 45° is not. */
const SMOOTH = Math.cos((35 * Math.PI) / 180);

/** An edge of a cell where two faces of the skin meet at an angle. */
export interface Crease {
  readonly cell: number;
  /** On the cell's nodes. */
  readonly side: Side;
  /** On the mesh's nodes. */
  readonly line: Cell;
  readonly ridge: number;
}

/** The surface of a solid, with the faces, edges and corners that one sees in it. */
export interface Skin {
  readonly facets: readonly Facet[];
  /** The smooth patch that each facet is part of. */
  readonly patches: Int32Array;
  /** A ridge is a smooth chain of creases. */
  readonly creases: readonly Crease[];
  /** The nodes where ridges end. */
  readonly corners: readonly number[];
}

const middles = new WeakMap<Side, ShapeValues>();

/** A face's shape functions in the middle of one of its edges. */
function atMiddle({ shape }: Cell, edge: Side): ShapeValues {
  const values = middles.get(edge) ?? shape.evaluate(meanOf(edge.nodes.slice(0, 2).map((a) => shape.nodes[a])));
  middles.set(edge, values);
  return values;
}

/** Numbers the sets from 0, in the order of their first members. */
function numbered(sets: DisjointSets, count: number): Int32Array {
  const numbers = new Map<number, number>();
  return Int32Array.from({ length: count }, (_, i) => {
    const root = sets.find(i);
    if (!numbers.has(root)) numbers.set(root, numbers.size);
    return numbers.get(root) ?? 0;
  });
}

function findSkin(mesh: Mesh): Skin {
  const topology = topologyOf(mesh);
  const facets = topology.boundary();
  const sets = new DisjointSets(facets.length);
  const open = new Map<number, { face: number; normal: number[] }>();
  const creases: Omit<Crease, 'ridge'>[] = [];
  facets.forEach((facet, face) => {
    const own = topology.facetCell(facet);
    for (const edge of own.shape.facets) {
      const [a, b] = [own.nodes[edge.nodes[0]], own.nodes[edge.nodes[1]]];
      const key = Math.min(a, b) * nodeCount(mesh) + Math.max(a, b);
      const normal = unit(normalAt(mesh, own, atMiddle(own, edge)));
      const other = open.get(key);
      if (!other) open.set(key, { face, normal });
      else if (dot(normal, other.normal) > SMOOTH) sets.join(face, other.face);
      else {
        const local = mesh.cells[facet.cell].shape.facets[facet.side].nodes;
        const on = (nodes: readonly number[]): Cell => ({ shape: edge.shape, nodes: edge.nodes.map((i) => nodes[i]) });
        creases.push({ cell: facet.cell, side: on(local), line: on(own.nodes) });
      }
    }
  });
  const { ridges, corners } = chain(mesh, creases.map(({ line }) => line)); // prettier-ignore
  return {
    facets,
    patches: numbered(sets, facets.length),
    creases: creases.map((crease, i) => ({ ...crease, ridge: ridges[i] })),
    corners,
  };
}

function chain(mesh: Mesh, lines: readonly Cell[]): { ridges: Int32Array; corners: number[] } {
  const ends = new Map<number, { line: number; outward: number[] }[]>();
  lines.forEach((own, line) => {
    for (const end of [0, 1]) {
      const [r] = own.shape.nodes[end];
      const outward = unit(tangentAt(mesh, own, own.shape.evaluate([r]), 0).map((x) => r * x));
      ends.set(own.nodes[end], [...(ends.get(own.nodes[end]) ?? []), { line, outward }]);
    }
  });
  const sets = new DisjointSets(lines.length);
  const corners: number[] = [];
  for (const [node, [first, second, third]] of ends) {
    if (second && !third && dot(first.outward, second.outward) < -SMOOTH) sets.join(first.line, second.line);
    else corners.push(node);
  }
  return { ridges: numbered(sets, lines.length), corners };
}

const skins = new WeakMap<Mesh, Skin>();

export function skinOf(mesh: Mesh): Skin {
  const skin = skins.get(mesh) ?? findSkin(mesh);
  skins.set(mesh, skin);
  return skin;
}
