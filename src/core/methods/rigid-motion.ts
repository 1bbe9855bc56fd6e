import { boundsOf, distance } from '../../model/curve';
import { InputError } from '../../model/problem';
import { formatPoint, listOf } from '../../model/wording';
import { nullVector, type Rows } from '../linalg/dense';
import { DisjointSets } from '../linalg/disjoint-sets';
import { cellCentre, nodeCount, nodePosition, type Mesh } from '../mesh/mesh';
import { topologyOf } from '../mesh/topology';
import type { Restraint } from './restraints';

const MOST_PIECES = 300;
const SINGULAR = 1e-11;

/** The piece of each cell, and a cell of each piece. Cells that share a side are one piece. */
function findPieces(mesh: Mesh): { pieceOf: Int32Array; samples: number[] } {
  const topology = topologyOf(mesh);
  const sets = new DisjointSets(mesh.cells.length);
  mesh.cells.forEach(({ shape }, cell) => {
    for (let side = 0; side < shape.facets.length; side++) {
      const other = topology.neighbour(cell, side);
      if (other > cell) sets.join(cell, other);
    }
  });
  const samples = [...mesh.cells.keys()].filter((cell) => sets.find(cell) === cell);
  const numbers = new Map(samples.map((cell, piece) => [cell, piece]));
  return { pieceOf: Int32Array.from(mesh.cells, (_, cell) => numbers.get(sets.find(cell)) ?? 0), samples };
}

/** Refuses a body that can move without straining, as a whole or as pieces that are loose or hinged. */
export function checkHeld(mesh: Mesh, restraints: readonly Restraint[]): void {
  const topology = topologyOf(mesh);
  const { pieceOf, samples } = findPieces(mesh);
  if (samples.length > MOST_PIECES) {
    throw new InputError(
      ['mesh'],
      `falls into ${samples.length} pieces that share no side. Merge its coincident nodes.`,
    );
  }
  const positions = Array.from({ length: nodeCount(mesh) }, (_, node) => nodePosition(mesh, node));
  const size = distance(...boundsOf(positions));
  const origins = samples.map((cell) => cellCentre(mesh, mesh.cells[cell]));

  // Each piece has two translations and a rotation. Restraints and hinges are linear conditions on them.
  const gram: Rows = Array.from({ length: 3 * samples.length }, () => new Array<number>(3 * samples.length).fill(0));
  const motion = (piece: number, node: number, [dx, dy]: readonly number[]): number[][] => {
    const [x, y] = positions[node].map((value, k) => (value - origins[piece][k]) / size);
    return [dx, dy, x * dy - y * dx].map((value, k) => [3 * piece + k, value]);
  };
  const forbid = (terms: number[][]): void => {
    for (const [i, a] of terms) for (const [j, b] of terms) gram[i][j] += a * b;
  };
  for (const { node, direction } of restraints) forbid(motion(pieceOf[topology.cellsAt(node)[0]], node, direction));
  for (let node = 0; samples.length > 1 && node < positions.length; node++) {
    const [first, ...others] = new Set(topology.cellsAt(node).map((cell) => pieceOf[cell]));
    for (const other of others) {
      for (const [dx, dy] of [[1, 0], [0, 1]]) forbid([...motion(first, node, [dx, dy]), ...motion(other, node, [-dx, -dy])]); // prettier-ignore
    }
  }

  const free = nullVector(gram, SINGULAR);
  if (!free) return;
  const piece = Math.floor(free.findLastIndex((value) => value !== 0) / 3);
  const [x, y, turn] = free.slice(3 * piece);
  const origin = origins[piece];
  const round = (value: number): number => Math.round(value / mesh.tolerance / 1e-3) * mesh.tolerance * 1e-3;
  const pivot = (): number[] => [round(origin[0] - (size * y) / turn), round(origin[1] + (size * x) / turn)];
  const freeAxes = ['x', 'y'].filter((_, k) => gram[3 * piece + k][3 * piece + k] === 0);
  const slides = freeAxes.length
    ? listOf(freeAxes, 'and')
    : formatPoint([x, y].map((value) => value / Math.hypot(x, y)));
  const how = turn && !freeAxes.length ? `rotate about ${formatPoint(pivot())}` : `move along ${slides}`;
  const what = samples.length > 1 ? `the part of the body at ${formatPoint(origin)}` : 'the body';
  throw new InputError(
    ['supports'],
    `${what} is free to ${how}. Add a support that prevents it.`,
    samples.length > 1 ? origin : undefined,
  );
}
