import { InputError } from '../../model/problem';
import { MOTIONS, spaceOf } from '../../model/spaces';
import { formatPoint, listOf } from '../../model/wording';
import { nullVector, type Rows } from '../linalg/dense';
import { DisjointSets } from '../linalg/disjoint-sets';
import { dot } from '../linalg/vector';
import { cellCentre, nodeCount, nodePosition, type Mesh } from '../mesh/mesh';
import { topologyOf } from '../mesh/topology';
import { apart, cross, extentsOf, minus, scaled, unit, type Vector } from '../mesh/vectors';
import type { Tie } from './rigid-plates';
import type { Specimen } from './specimen';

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
export function checkHeld({ mesh, model }: Specimen, restraints: readonly Tie[]): void {
  const { rigidMotions, unknowns } = spaceOf(model);
  const n = rigidMotions.length;
  const topology = topologyOf(mesh);
  const { pieceOf, samples } = findPieces(mesh);
  if (samples.length > MOST_PIECES) {
    throw new InputError(
      ['mesh'],
      `falls into ${samples.length} pieces that share no side. Merge its coincident nodes.`,
    );
  }
  const size = apart(...extentsOf(mesh.coordinates));
  const origins = samples.map((cell) => cellCentre(mesh, mesh.cells[cell]));

  // Each piece has its rigid motions. Restraints and hinges are linear conditions on them.
  const gram: Rows = Array.from({ length: n * samples.length }, () => new Array<number>(n * samples.length).fill(0));
  const motion = (piece: number, node: number, direction: Vector): number[][] => {
    const arm = scaled(minus(nodePosition(mesh, node), origins[piece]), 1 / size);
    const own = MOTIONS.map((name) => direction[unknowns.indexOf(name)] ?? 0);
    const along = own.slice(0, 3);
    const work = [...along, ...cross(arm, along).map((moment, k) => moment + own[3 + k])];
    return rigidMotions.map((name, k) => [n * piece + k, work[MOTIONS.indexOf(name)]]);
  };
  const forbid = (terms: number[][]): void => {
    for (const [i, a] of terms) for (const [j, b] of terms) gram[i][j] += a * b;
  };
  for (const restraint of restraints) {
    const terms = [restraint, ...(restraint.others ?? [])].flatMap(({ node, direction }) =>
      motion(pieceOf[topology.cellsAt(node)[0]], node, direction),
    );
    // The terms of a tie cancel for the motions that it leaves free, and their round-off must not count as a support.
    const sums = new Map<number, number>();
    for (const [i, a] of terms) sums.set(i, (sums.get(i) ?? 0) + a);
    forbid(restraint.others ? [...sums].filter(([, sum]) => Math.abs(sum) > 1e-6) : terms);
  }
  const axes = unknowns.map((field) => unknowns.map((other) => Number(other === field)));
  for (let node = 0; samples.length > 1 && node < nodeCount(mesh); node++) {
    const [first, ...others] = new Set(topology.cellsAt(node).map((cell) => pieceOf[cell]));
    for (const other of others)
      for (const axis of axes) forbid([...motion(first, node, axis), ...motion(other, node, scaled(axis, -1))]);
  }

  const free = nullVector(gram, SINGULAR);
  if (!free) return;
  const piece = Math.floor(free.findLastIndex((value) => value !== 0) / n);
  const origin = origins[piece];
  const amounts = MOTIONS.map((name) =>
    rigidMotions.includes(name) ? free[n * piece + rigidMotions.indexOf(name)] : 0,
  );
  const freeAxes = rigidMotions.flatMap(([kind, axis], k) =>
    kind === 'u' && !gram[n * piece + k][n * piece + k] ? axis : [],
  );
  const how = freeAxes.length ? `move along ${listOf(freeAxes, 'and')}` : describeMotion(mesh, amounts, origin, size);
  const what = samples.length > 1 ? `the part of the body at ${formatPoint(origin)}` : 'the body';
  throw new InputError(
    ['supports'],
    `${what} is free to ${how}. Add a support that prevents it.`,
    samples.length > 1 ? origin : undefined,
  );
}

/** A translation and a rotation about `origin`, whose arms are in units of `size`. */
function describeMotion({ dimension, tolerance }: Mesh, amounts: Vector, origin: Vector, size: number): string {
  const [slide, turn] = [amounts.slice(0, 3), amounts.slice(3)];
  if (!turn.some(Boolean)) return `move along ${formatPoint(unit(slide).slice(0, dimension))}`;
  const arm = scaled(cross(turn, slide), size / dot(turn, turn));
  const pivot = formatPoint(origin.map((x, k) => Math.round((x + arm[k]) / tolerance / 1e-3) * tolerance * 1e-3));
  if (dimension === 2 && turn[2]) return `rotate about ${pivot}`;
  const axis = unit(turn).map((x) => Number(x.toFixed(6)));
  return `rotate about the line through ${pivot} along ${'xyz'[axis.map(Math.abs).indexOf(1)] ?? formatPoint(axis.slice(0, dimension))}`;
}
