import { closestPoint } from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import type { Piece } from './arrangement';

/** A mesh of polygons, on its way to becoming cells. */
export interface PlaneMesh {
  readonly x: number[];
  readonly y: number[];
  /** Anticlockwise. */
  readonly polygons: number[][];
  readonly regions: number[];
  /** The piece under each side that follows one, by `sideKey`. */
  readonly pieces: Map<number, Piece>;
  /** Vertices that must stay where they are. */
  readonly pinned: Set<number>;
}

export const sideKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

export function addVertex({ x, y }: PlaneMesh, [px, py]: Point): number {
  y.push(py);
  return x.push(px) - 1;
}

export const meanOf = ({ x, y }: PlaneMesh, vertices: readonly number[]): Point => [
  vertices.reduce((sum, v) => sum + x[v], 0) / vertices.length,
  vertices.reduce((sum, v) => sum + y[v], 0) / vertices.length,
];

/** Adds a vertex in the middle of every side, on the true curve. Returns those of each polygon. */
export function addMidpoints(mesh: PlaneMesh): number[][] {
  const made = new Map<number, number>();
  return mesh.polygons.map((polygon) =>
    polygon.map((a, i) => {
      const b = polygon[(i + 1) % polygon.length];
      const key = sideKey(a, b);
      let middle = made.get(key);
      if (middle !== undefined) return middle;
      const piece = mesh.pieces.get(key);
      made.set(
        key,
        (middle = addVertex(mesh, piece?.sweep ? closestPoint(piece, meanOf(mesh, [a, b])) : meanOf(mesh, [a, b]))),
      );
      if (piece) {
        mesh.pieces.set(sideKey(a, middle), piece).set(sideKey(middle, b), piece);
        mesh.pinned.add(middle);
      }
      return middle;
    }),
  );
}

/** The least sine of a polygon's angles: 1 for a rectangle, 0.87 for an equilateral triangle, ≤ 0 if it is folded. */
export function polygonQuality({ x, y }: Record<'x' | 'y', ArrayLike<number>>, polygon: readonly number[]): number {
  let worst = 1;
  for (let i = 0, n = polygon.length; i < n; i++) {
    const v = polygon[i];
    const a = polygon[(i + 1) % n];
    const b = polygon[(i + n - 1) % n];
    const ax = x[a] - x[v];
    const ay = y[a] - y[v];
    const bx = x[b] - x[v];
    const by = y[b] - y[v];
    worst = Math.min(worst, (ax * by - ay * bx) / Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by)));
  }
  return worst;
}
