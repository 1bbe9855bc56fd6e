import Flatbush from 'flatbush';
import { curveBounds, curveLength, distance, distanceToCurve, intersections, pointAt, type Curve } from './curve';
import type { Geometry, Loop, Point } from './geometry';
import { drawingBounds, drawnCurves, loopCurves, regionLoops, signedArea } from './loops';
import { InputError, type Path } from './problem';
import { formatPoint, quote } from './wording';

/** Points of a drawing that are this near are one: six digits of the whole, but far less than its smallest edge. */
export function drawingTolerance(geometry: Geometry): number {
  const size = distance(...drawingBounds(geometry));
  const shortest = drawnCurves(geometry).reduce((least, curve) => {
    const length = curveLength(curve);
    return length > 1e-8 * size ? Math.min(least, length) : least;
  }, Infinity);
  return Math.max(1e-8 * size, Math.min(1e-6 * size, 1e-3 * shortest));
}

/** Calls `visit` once for each pair of curves whose bounding boxes, grown by their margins, meet. */
export function forNearbyPairs(
  curves: readonly Curve[],
  margin: (curve: Curve) => number,
  visit: (i: number, j: number) => void,
): void {
  if (!curves.length) return;
  const boxes = curves.map((curve) => {
    const [[min, max], grow] = [curveBounds(curve), margin(curve)];
    return [min[0] - grow, min[1] - grow, max[0] + grow, max[1] + grow] as const;
  });
  const index = new Flatbush(curves.length);
  for (const box of boxes) index.add(...box);
  index.finish();
  boxes.forEach((box, i) => {
    for (const j of index.search(...box)) if (j > i) visit(i, j);
  });
}

export const loopPath = (region: number, loop: number): Path => [
  'geometry',
  'regions',
  region,
  ...(loop ? ['holes', loop - 1] : ['outline']),
];

/** Refuses a loop that crosses itself or encloses nothing. */
export function checkLoops(geometry: Geometry): void {
  const tolerance = drawingTolerance(geometry);
  geometry.regions.forEach((region, r) =>
    regionLoops(region).forEach((loop, l) => {
      const subject = `${l ? 'a hole' : 'the outline'} of ${quote(region.name)}`;
      const curves = loopCurves(loop).filter((curve) => curveLength(curve) > tolerance);
      const at = selfCrossing(curves, tolerance);
      if (at)
        throw new InputError(
          loopPath(r, l),
          `${subject} crosses itself at ${formatPoint(at)}. Move or reorder its vertices.`,
          at,
        );
      if (isEmpty(loop, curves, tolerance))
        throw new InputError(loopPath(r, l), `${subject} encloses no area.`, curves[0]?.a);
    }),
  );
}

const isEmpty = (loop: Loop, curves: Curve[], tolerance: number): boolean =>
  curves.length < 2 ||
  Math.abs(signedArea(loop)) <= tolerance * curves.reduce((sum, curve) => sum + curveLength(curve), 0);

function selfCrossing(curves: Curve[], tolerance: number): Point | undefined {
  let crossing: Point | undefined;
  forNearbyPairs(
    curves,
    () => tolerance,
    (i, j) => {
      // prettier-ignore
      const joints = [...(j === i + 1 ? [curves[i].b] : []), ...(i === 0 && j === curves.length - 1 ? [curves[i].a] : [])];
      // Curves that leave a joint in one direction stay within the tolerance for a while.
      const isJoint = (p: Point): boolean =>
        joints.some(
          (joint) => distance(joint, p) <= 2 * tolerance || isCusp(curves[i], curves[j], joint, p, tolerance),
        );
      crossing ??= intersections(curves[i], curves[j], tolerance).find((p) => !isJoint(p));
    },
  );
  return crossing;
}

function isCusp(first: Curve, second: Curve, joint: Point, p: Point, tolerance: number): boolean {
  const between = pointAt({ a: joint, b: p, sweep: 0 }, 0.5);
  const isEnd = [first.a, first.b, second.a, second.b].includes(p);
  return !isEnd && [first, second].every((curve) => distanceToCurve(curve, between) <= 2 * tolerance);
}
