import { distance } from '../../../model/curve';
import type { Point } from '../../../model/geometry';

/** Convex and anticlockwise. */
export type Polygon = readonly Point[];

/** Twice the signed area of a triangle: positive if p is to the left of the line from a to b. */
export const turn = (a: Point, b: Point, p: Point): number =>
  (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);

export const along = (a: Point, b: Point, t: number): Point => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];

export const moved = (p: Point, direction: Point, length: number): Point => [
  p[0] + length * direction[0],
  p[1] + length * direction[1],
];

export function heading(a: Point, b: Point): Point {
  const length = distance(a, b);
  return [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
}

export const leftOf = ([x, y]: Point): Point => [-y, x];
export const opposite = ([x, y]: Point): Point => [-x, -y];

export function rotated([x, y]: Point, angle: number): Point {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return [c * x - s * y, s * x + c * y];
}

/** Where the point of a segment that is nearest to p lies, from 0 at a to 1 at b. */
export function footOf(a: Point, b: Point, p: Point): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  return Math.min(1, Math.max(0, ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy) || 0));
}

export const gapTo = (a: Point, b: Point, p: Point): number => distance(along(a, b, footOf(a, b, p)), p);

export const crosses = (a: Point, b: Point, c: Point, d: Point): boolean =>
  turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;

export const sidesOf = (polygon: Polygon): [Point, Point][] =>
  polygon.map((p, i) => [p, polygon[(i + 1) % polygon.length]]);

export const areaOf = (polygon: Polygon): number =>
  sidesOf(polygon).reduce((sum, [a, b]) => sum + turn(polygon[0], a, b) / 2, 0);

/** The mean of the vertices. */
export const centreOf = (polygon: Polygon): Point => [
  polygon.reduce((sum, [x]) => sum + x, 0) / polygon.length,
  polygon.reduce((sum, [, y]) => sum + y, 0) / polygon.length,
];

/** How far a point is inside; negative outside. */
export const depthIn = (polygon: Polygon, p: Point): number =>
  Math.min(...sidesOf(polygon).map(([a, b]) => turn(a, b, p) / (distance(a, b) || 1)));

export function nearestIn(polygon: Polygon, p: Point): Point {
  if (depthIn(polygon, p) >= 0) return p;
  const feet = sidesOf(polygon).map(([a, b]) => along(a, b, footOf(a, b, p)));
  return feet.reduce((best, foot) => (distance(foot, p) < distance(best, p) ? foot : best));
}

/** The range of a segment that is in a polygon, or within a margin of it (Cyrus and Beck). */
export function clip(polygon: Polygon, a: Point, b: Point, margin = 0): [from: number, to: number] | undefined {
  let [from, to] = [0, 1];
  for (const [p, q] of sidesOf(polygon)) {
    const slack = margin * distance(p, q);
    const [s, t] = [turn(p, q, a) + slack, turn(p, q, b) + slack];
    if (s < 0 && t < 0) return undefined;
    if (s < 0) from = Math.max(from, s / (s - t));
    else if (t < 0) to = Math.min(to, s / (s - t));
  }
  return from < to ? [from, to] : undefined;
}

/** The parts to the left and to the right of a whole line. Vertices within `tolerance` are on it. */
export function split(polygon: Polygon, a: Point, b: Point, tolerance: number): Polygon[] {
  const length = distance(a, b);
  const offsets = polygon.map((p) => turn(a, b, p) / length).map((s) => (Math.abs(s) > tolerance ? s : 0));
  if (!offsets.some((s) => s > 0) || !offsets.some((s) => s < 0)) return [polygon];
  return [1, -1].map((sign) =>
    sidesOf(polygon).flatMap(([p, q], i) => {
      const [s, t] = [offsets[i], offsets[(i + 1) % offsets.length]];
      return [...(sign * s >= 0 ? [p] : []), ...(s * t < 0 ? [along(p, q, s / (s - t))] : [])];
    }),
  );
}

/** The triangles from a point of a polygon to its sides, each with that point first. */
export function fan(polygon: Polygon, apex: Point): Polygon[] {
  const least = 1e-9 * areaOf(polygon);
  return sidesOf(polygon).flatMap(([a, b]) => (turn(apex, a, b) > least ? [[apex, a, b]] : []));
}
