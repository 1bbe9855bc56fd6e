import {
  boundsOf,
  boxSides,
  closestParameter,
  curveLength,
  distance,
  distanceToCurve,
  line,
  pointAt,
  type Curve,
} from '../../../model/curve';
import type { Geometry, Point } from '../../../model/geometry';
import { loopVertices } from '../../../model/loops';
import { mapPlaces } from '../../../model/map-places';
import type { Model } from '../../../model/model';
import type { Place } from '../../../model/place';
import type { Path } from '../../../model/problem';
import { linePieces } from './lines';
import { drawnEdges, drawnLoops, samePath, toleranceOf } from './parts';
import { isDrawn, tryLocate } from './places';
import { middleOf, tidyPoint } from './vectors';

/** Where a point goes, if anywhere. */
export type Motion = (p: Point) => Point | undefined;

/** Within this share of an edge from its end, a point keeps its distance from that end, as a beam's support does. */
const NEAR_END = 0.2;

function shareAfter(before: Curve, after: Curve, t: number): number {
  const ratio = curveLength(before) / curveLength(after);
  const fromEnd = Math.min(t, 1 - t);
  if (before.sweep || fromEnd > NEAR_END || fromEnd * ratio > 0.5) return t;
  return t < 0.5 ? t * ratio : 1 - (1 - t) * ratio;
}

const isSameCurve = (p: Curve, q: Curve): boolean => !distance(p.a, q.a) && !distance(p.b, q.b) && p.sweep === q.sweep;

/** The edges that differ between two drawings with the same loops and vertices. */
function movedEdges(before: Geometry, after: Geometry): [Curve, Curve][] {
  const now = new Map<string, Curve[]>();
  const edgesOf = (geometry: Geometry): { path: Path; curve: Curve }[] => [
    ...drawnEdges(geometry),
    // What is on a member goes with it, but what lies over a bar is on the body.
    ...(geometry.regions.length ? [] : linePieces(geometry)).map(({ curve, line, vertex }) => ({
      curve,
      path: [line, vertex],
    })),
  ];
  for (const { path, curve } of edgesOf(after)) now.set(path.join(), [...(now.get(path.join()) ?? []), curve]);
  return edgesOf(before).flatMap(({ path, curve }): [Curve, Curve][] => {
    const next = now.get(path.join())?.shift();
    return next && !isSameCurve(curve, next) ? [[curve, next]] : [];
  });
}

/** Takes the points that lie on edges along with them. */
export function edgeMotion(before: Geometry, after: Geometry): Motion {
  const [moved, tolerance] = [movedEdges(before, after), 10 * toleranceOf(before)];
  return (p) => {
    const pair = moved.find(([old]) => distanceToCurve(old, p) <= tolerance);
    return pair && tidyPoint(pointAt(pair[1], shareAfter(...pair, closestParameter(pair[0], p))), curveLength(pair[1]));
  };
}

/**
 * The model with its drawing's vertices moved. Places on drawn vertices and edges follow by their numbers; those given
 * by coordinates go where `motion` takes them, or else with the edge that they lie on.
 */
export function carry(model: Model, geometry: Geometry, motion?: Motion): Model {
  const before = model.geometry;
  const [moved, tolerance] = [movedEdges(before, geometry), 10 * toleranceOf(before)];
  const withEdges = edgeMotion(before, geometry);
  const image = (p: Point): Point => motion?.(p) ?? withEdges(p) ?? p;
  // A place in a solid keeps its z.
  const carried = <P extends readonly unknown[]>(p: P, to: Point): P => [...to, ...p.slice(2)] as unknown as P;
  const flat = (p: readonly unknown[]): Point => [Number(p[0]), Number(p[1])];

  function segmentAfter(old: Curve): Curve | undefined {
    const pair = moved.find(([edge]) => [old.a, old.b].every((p) => distanceToCurve(edge, p) <= tolerance));
    if (pair?.[1].sweep && !pair[0].sweep) return undefined;
    if (pair && !pair[0].sweep && !motion?.(old.a)) {
      // A bearing keeps its width.
      const [s, t] = [old.a, old.b].map((p) => closestParameter(pair[0], p));
      const centre = shareAfter(...pair, (s + t) / 2);
      const half = ((t - s) / 2) * (curveLength(pair[0]) / curveLength(pair[1]));
      const isInside = Math.min(s, t, 1 - s, 1 - t) * curveLength(pair[0]) > tolerance;
      const at = (share: number): Point => tidyPoint(pointAt(pair[1], share), curveLength(pair[1]));
      if (isInside && Math.min(centre, 1 - centre) >= Math.abs(half)) return line(at(centre - half), at(centre + half));
    }
    const next = line(image(old.a), image(old.b));
    const passed = drawnLoops(before).flatMap(({ loop }) => loopVertices(loop));
    const between = [...passed.filter((p) => distanceToCurve(old, p) <= tolerance), ...(pair ? [middleOf(old)] : [])];
    return between.every((p) => distanceToCurve(next, image(p)) <= 2 * tolerance) ? next : undefined;
  }

  function circleAfter([x, y, r]: readonly number[]): [number, number, number] | undefined {
    const was = drawnLoops(before).find(
      ({ loop }) => 'circle' in loop && distance(loop.circle, [x, y]) + Math.abs(loop.circle[2] - r) <= tolerance,
    );
    const now = was && drawnLoops(geometry).find(({ path }) => samePath(path, was.path))?.loop;
    if (now && 'circle' in now) return now.circle;
    const centre = motion?.([x, y]);
    return centre && [...centre, r];
  }

  function follow(place: Place): Place {
    if (typeof place === 'string' || isDrawn(place) || !tryLocate(place, before)) return place;
    if (place.point) return { ...place, point: carried(place.point, image(flat(place.point))) };
    if (place.through) return { ...place, through: carried(place.through, image(flat(place.through))) };
    if (place.circle) return { ...place, circle: circleAfter(place.circle) ?? place.circle };
    const ends = place.segment ?? place.box;
    if (!ends) return place;
    const [a, b] = ends.map(flat);
    if (place.segment || (ends[0].length === 2 && (a[0] === b[0] || a[1] === b[1]))) {
      const next = segmentAfter(line(a, b));
      if (!next) return { ...place, lost: true };
      if (isSameCurve(next, line(a, b))) return place;
      const rest = { ...place };
      delete rest.box;
      return { ...rest, segment: [carried(ends[0], next.a), carried(ends[1], next.b)] };
    }
    const box = boundsOf([a, b]);
    const centre = middleOf(line(...box));
    const corners = boxSides(box).map(({ a: corner }) => motion?.(corner) ?? (motion?.(centre) ? undefined : corner));
    if (corners.includes(undefined)) return place;
    const next = boundsOf(corners as Point[]);
    const isUpright = corners.every((p) => next.some((q) => Math.abs(q[0] - (p as Point)[0]) <= tolerance));
    return { ...place, box: [carried(ends[0], next[0]), carried(ends[1], next[1])], ...(!isUpright && { lost: true }) };
  }

  return mapPlaces({ ...model, geometry }, follow);
}
