import { nodeCount, nodePosition, type Mesh } from '../../mesh/mesh';
import { between, meanOf, type Vector } from '../../mesh/vectors';
import type { Rule } from './rules';

/** What a smoothing domain has of one plane cell: a polygon, anticlockwise. */
export interface Piece {
  /** The same for all the pieces of a domain, within one part of the body. */
  readonly key: number;
  /** The nodes that the domain stands for. */
  readonly anchors: readonly number[];
  readonly vertices: readonly Vertex[];
}

export interface Vertex {
  readonly position: Vector;
  /** Of the cell's own functions. */
  readonly values: readonly number[];
  /** The side of the cell along which the polygon goes on from here, or −1 if it goes through the cell. */
  readonly side: number;
}

/** Cuts a cell by lines from its middle: to its corners for edge-based domains, and to its sides for node-based ones. */
export function piecesOf(mesh: Mesh, cell: number, domains: Rule['domains']): Piece[] {
  const { nodes } = mesh.cells[cell];
  const count = nodes.length;
  const positions = nodes.map((node) => nodePosition(mesh, node));
  const next = (a: number): number => (a + 1) % count;
  const corner = (a: number, side: number): Vertex => ({
    position: positions[a],
    values: nodes.map((_, b) => Number(a === b)),
    side,
  });
  const halfway = (a: number, side: number): Vertex => ({
    position: between(positions[a], positions[next(a)], 0.5),
    values: nodes.map((_, b) => (b === a || b === next(a) ? 0.5 : 0)),
    side,
  });
  const middle: Vertex = { position: meanOf(positions), values: nodes.map(() => 1 / count), side: -1 };
  if (domains === 'edge') {
    return nodes.map((node, a) => {
      const anchors = [node, nodes[next(a)]];
      const key = Math.min(...anchors) * nodeCount(mesh) + Math.max(...anchors);
      return { key, anchors, vertices: [corner(a, a), corner(next(a), -1), middle] };
    });
  }
  if (domains === 'cell' && count === 3)
    return [{ key: 4 * cell, anchors: nodes, vertices: nodes.map((_, a) => corner(a, a)) }];
  // One strain would leave a quadrilateral its hourglass modes, so as a cell it is smoothed in quarters.
  return nodes.map((node, a) => {
    const before = (a + count - 1) % count;
    const vertices = [corner(a, a), halfway(a, -1), middle, halfway(before, before)];
    return { key: domains === 'node' ? node : 4 * cell + a, anchors: [node], vertices };
  });
}
