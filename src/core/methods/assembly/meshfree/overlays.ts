import { nodePosition, type Mesh } from '../../../mesh/mesh';
import type { Vector } from '../../../mesh/vectors';
import type { Overlay } from '../../../results/frame';

function flatten(points: readonly Vector[]): Float64Array {
  const positions = new Float64Array(3 * points.length);
  for (let i = 0; i < points.length; i++)
    for (let k = 0; k < points[i].length; k++) positions[3 * i + k] = points[i][k];
  return positions;
}

export const nodeMarks = (mesh: Mesh, name: string, label: string, nodes: readonly number[]): Overlay[] =>
  nodes.length ? [{ name, label, positions: flatten(nodes.map((node) => nodePosition(mesh, node))) }] : [];

/** `ends` has the two ends of each line in turn. */
export const lineMarks = (name: string, label: string, ends: readonly Vector[]): Overlay[] =>
  ends.length ? [{ name, label, positions: flatten(ends), lines: new Uint32Array(ends.length).map((_, i) => i) }] : [];

/** The two ends of each edge of some cells, in turn. */
export const sidesOfCells = (mesh: Mesh, cells: readonly number[]): Vector[] =>
  cells.flatMap((cell) => {
    const { shape, nodes } = mesh.cells[cell];
    return shape.edges.flatMap((edge) => [0, 1].map((end) => nodePosition(mesh, nodes[edge.nodes[end]])));
  });
