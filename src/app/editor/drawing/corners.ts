import {
  circleOf,
  closestParameter,
  closestPoint,
  curveLength,
  distance,
  distanceToCurve,
  intersections,
  line,
  subCurve,
  type Curve,
} from '../../../model/curve';
import type { Geometry, Loop, Point } from '../../../model/geometry';
import { loopCurves } from '../../../model/loops';
import type { Model } from '../../../model/model';
import type { Path } from '../../../model/problem';
import { formatNumber } from '../../../model/wording';
import { carry } from './carry';
import { linePath, withLines } from './lines';
import { drawnEdges, mapLoops, refuseEdit, samePath, toleranceOf, vertexOf } from './parts';
import { rebind } from './rebind';
import { arcThrough, cross, dot, leftOf, middleOf, minus, shifted, tangentAt, tidyPoint } from './vectors';

/** Puts a vertex into every edge that passes through a point. */
export function insertVertex(model: Model, p: Point): Model {
  const tolerance = 10 * toleranceOf(model.geometry);
  const passes = (curve: Curve): boolean =>
    distanceToCurve(curve, p) <= tolerance && Math.min(distance(curve.a, p), distance(curve.b, p)) > tolerance;
  if (!drawnEdges(model.geometry).some(({ curve }) => passes(curve))) refuseEdit('Click inside an edge.', p);
  const halves = (curve: Curve): Curve[] => {
    const t = closestParameter(curve, p);
    return [{ ...subCurve(curve, 0, t), b: p }, { ...subCurve(curve, t, 1), a: p }]; // prettier-ignore
  };
  const geometry = mapLoops(model.geometry, (loop) => {
    const curves = loopCurves(loop);
    return curves.some(passes)
      ? curves.flatMap((curve) => (passes(curve) ? halves(curve) : curve)).map(vertexOf)
      : loop;
  });
  return rebind(model, geometry);
}

/** Makes the edge from a to b, in every loop that has it, the arc through a point. */
export function bendEdge(model: Model, edge: Curve, through: Point): Model {
  const tolerance = toleranceOf(model.geometry);
  const geometry = mapLoops(model.geometry, (loop) => {
    if (!Array.isArray(loop)) return loop;
    const own = loopCurves(loop).find((curve) => distance(middleOf(curve), middleOf(edge)) <= tolerance);
    return own ? loop.with(own.edge, vertexOf(arcThrough(own.a, own.b, through))) : loop;
  });
  return carry(model, geometry);
}

/** The curve that runs beside another, on its left. */
function offset(curve: Curve, by: number): Curve {
  const [a, b] = [curve.a, curve.b].map((p, t) => shifted(p, leftOf(tangentAt(curve, t)), by));
  return { a, b, sweep: curve.sweep };
}

/** The three curves that take the place of two when their corner is rounded. */
function rounded(first: Curve, second: Curve, radius: number, tolerance: number): Curve[] {
  const corner = first.b;
  const turn = cross(tangentAt(first, 1), tangentAt(second, 0));
  if (Math.abs(turn) < 1e-6) refuseEdit('There is no corner here to round.', corner);
  const side = Math.sign(turn);
  const fits = (curve: Curve): boolean => curve.sweep * side <= 0 || circleOf(curve).radius > radius;
  const centre = intersections(offset(first, side * radius), offset(second, side * radius), tolerance)
    .sort((p, q) => distance(p, corner) - distance(q, corner))
    .at(0);
  if (!centre || !fits(first) || !fits(second))
    return refuseEdit(
      `A radius of ${formatNumber(radius)} does not fit between these edges. Use a smaller one.`,
      corner,
    );
  const [a, b] = [first, second].map((curve) => tidyPoint(closestPoint(curve, centre), 10 * curveLength(curve)));
  const [u, v] = [minus(a, centre), minus(b, centre)];
  return [
    { ...subCurve(first, 0, closestParameter(first, a)), b: a },
    { ...line(a, b), sweep: Math.atan2(cross(u, v), dot(u, v)) },
    { ...subCurve(second, closestParameter(second, b), 1), a: b },
  ].filter((curve) => distance(curve.a, curve.b) > tolerance);
}

/** Rounds the corner at a vertex, in every loop that has it. */
export function fillet(model: Model, corner: Point, radius: number): Model {
  const tolerance = toleranceOf(model.geometry);
  const geometry = mapLoops(model.geometry, (loop) => {
    const curves: Curve[] = loopCurves(loop);
    const i = curves.findIndex(({ a }) => distance(a, corner) <= tolerance);
    if (i < 0) return loop;
    const three = rounded(curves.at(i - 1) ?? curves[i], curves[i], radius, tolerance);
    return (i ? curves.toSpliced(i - 1, 2, ...three) : [...three.slice(1), ...curves.slice(1, -1), three[0]]).map(
      vertexOf,
    );
  });
  return rebind(model, geometry);
}

/** Removes regions, holes, cracks, lines, vertices and edges. A loop that is left without an area goes too. */
export function removeParts(model: Model, paths: readonly Path[]): Model {
  const has = (...path: Path): boolean => paths.some((other) => samePath(other, path));
  const thinned = (loop: Loop, path: Path): Loop => {
    const isTouched = paths.some((other) => samePath(other.slice(0, path.length), path));
    if (!isTouched) return loop;
    if (!Array.isArray(loop) || has(...path)) return [];
    // An edge goes by its end joining its start.
    const stays = loop.map((_, i) => !has(...path, i) && !has(...path, (i + loop.length - 1) % loop.length, 'edge'));
    const kept = loop.flatMap(([x, y, bulge], i): Exclude<Loop, { circle: unknown }> =>
      stays[i] ? [bulge && stays[(i + 1) % loop.length] ? [x, y, bulge] : [x, y]] : [],
    );
    return kept.length > 2 || (kept.length === 2 && kept.some((vertex) => vertex[2])) ? kept : [];
  };
  const isLeft = (loop: Loop): boolean => !Array.isArray(loop) || loop.length > 0;
  const geometry: Geometry = {
    ...withLines(model.geometry, (own, l) => {
      const path = own.path.filter((_, i) => !has(...linePath(l), 'path', i));
      return has(...linePath(l)) || path.length < 2 ? [] : { ...own, path };
    }),
    regions: mapLoops(model.geometry, thinned)
      .regions.filter(({ outline }, r) => !has('geometry', 'regions', r) && isLeft(outline))
      .map((region) => ({ ...region, holes: region.holes.filter(isLeft) })),
    cracks: model.geometry.cracks
      .map((crack, c) => ({ ...crack, path: crack.path.filter((_, i) => !has('geometry', 'cracks', c, 'path', i)) }))
      .filter(({ path }, c) => !has('geometry', 'cracks', c) && path.length > 1),
  };
  return rebind(model, geometry);
}

/** Gives a loop other vertices. If there are as many as before, they count as having moved. */
export function replaceLoop(model: Model, path: Path, next: Loop): Model {
  let isMove = false;
  const geometry = mapLoops(model.geometry, (loop, own) => {
    if (!samePath(own, path)) return loop;
    isMove = Array.isArray(loop) ? Array.isArray(next) && loop.length === next.length : !Array.isArray(next);
    return next;
  });
  return isMove ? carry(model, geometry) : rebind(model, geometry);
}
