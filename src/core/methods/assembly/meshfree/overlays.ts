import { nodePosition, type Mesh } from '../../../mesh/mesh';
import type { Vector } from '../../../mesh/vectors';
import type { Overlay } from '../../../results/frame';

const flatten = (points: readonly Vector[]): Float64Array =>
  Float64Array.from(points.flatMap(([x, y, z = 0]) => [x, y, z]));

export const nodeMarks = (mesh: Mesh, name: string, label: string, nodes: readonly number[]): Overlay[] =>
  nodes.length ? [{ name, label, positions: flatten(nodes.map((node) => nodePosition(mesh, node))) }] : [];

/** `ends` has the two ends of each line in turn. */
export const lineMarks = (name: string, label: string, ends: readonly Vector[]): Overlay[] =>
  ends.length ? [{ name, label, positions: flatten(ends), lines: Uint32Array.from(ends.keys()) }] : [];

/** The two ends of each edge of some cells, in turn. */
export const sidesOfCells = (mesh: Mesh, cells: readonly number[]): Vector[] =>
  cells.flatMap((cell) => {
    const { shape, nodes } = mesh.cells[cell];
    return shape.edges.flatMap((edge) => [0, 1].map((end) => nodePosition(mesh, nodes[edge.nodes[end]])));
  });
