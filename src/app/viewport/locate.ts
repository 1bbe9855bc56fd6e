import { leastIndex } from 'd3-array';
import Flatbush from 'flatbush';
import type { DisplayMesh } from '../../core/results/frame';
import { boundsOf, closestParameter, distance, distanceToCurve, line } from '../../model/curve';
import type { Point } from '../../model/geometry';

/** A point of a plane display mesh, as weights of the nodes of a triangle or of a member's piece. */
export interface Spot {
  readonly cell: number;
  readonly nodes: Uint32Array;
  readonly weights: readonly number[];
  /** Otherwise this is a point nearby on the body's edge. */
  readonly isInside: boolean;
}

/** A point counts as on a frame if it is within this share of its size. */
const NEAR_MEMBER = 0.02;

function lineLocator(edges: Uint32Array, positions: ArrayLike<number>): (p: Point) => Spot {
  const at = (node: number): Point => [positions[3 * node], positions[3 * node + 1]];
  const pieces = Array.from({ length: edges.length / 2 }, (_, cell) =>
    line(at(edges[2 * cell]), at(edges[2 * cell + 1])),
  );
  const reach = NEAR_MEMBER * distance(...boundsOf(pieces.flatMap(({ a, b }) => [a, b])));
  return (p) => {
    const cell = leastIndex(pieces, (piece) => distanceToCurve(piece, p)) ?? 0;
    const t = closestParameter(pieces[cell], p);
    return {
      cell,
      nodes: edges.subarray(2 * cell, 2 * cell + 2),
      weights: [1 - t, t],
      isInside: distanceToCurve(pieces[cell], p) <= reach,
    };
  };
}

/** Finds points among triangles whose nodes have x, y and z in `positions`. */
export function locator(
  { triangles, triangleCells, edges }: DisplayMesh,
  positions: ArrayLike<number>,
): (p: Point) => Spot {
  if (!triangles.length) return lineLocator(edges, positions);
  const index = new Flatbush(triangles.length / 3);
  const corners = (t: number, k: number): number[] => [0, 1, 2].map((c) => positions[3 * triangles[3 * t + c] + k]);
  for (let t = 0; t < index.numItems; t++) {
    const [x, y] = [corners(t, 0), corners(t, 1)];
    index.add(Math.min(...x), Math.min(...y), Math.max(...x), Math.max(...y));
  }
  index.finish();
  return ([px, py]) => {
    const tries = index.neighbors(px, py, 12).map((t) => {
      const [x, y] = [corners(t, 0).map((v) => v - px), corners(t, 1).map((v) => v - py)];
      const areas = [0, 1, 2].map((c) => x[(c + 1) % 3] * y[(c + 2) % 3] - x[(c + 2) % 3] * y[(c + 1) % 3]);
      const weights = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
      return { t, weights, least: Math.min(...weights) };
    });
    const { t, weights, least } = tries.reduce((best, next) => (next.least > best.least ? next : best));
    const kept = weights.map((weight) => Math.max(0, weight));
    return {
      cell: triangleCells[t],
      nodes: triangles.subarray(3 * t, 3 * t + 3),
      weights: kept.map((weight) => weight / (kept[0] + kept[1] + kept[2])),
      isInside: least > -1e-6,
    };
  };
}

const locators = new WeakMap<DisplayMesh, (p: Point) => Spot>();

/** On the undeformed body. */
export function locate(display: DisplayMesh, point: Point): Spot {
  const find = locators.get(display) ?? locator(display, display.positions);
  locators.set(display, find);
  return find(point);
}

/** One of the `width` numbers that each node has. */
export const interpolate = ({ nodes, weights }: Spot, values: ArrayLike<number>, width = 1, k = 0): number =>
  weights.reduce((sum, weight, c) => sum + weight * values[width * nodes[c] + k], 0);
