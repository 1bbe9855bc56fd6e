import { checkLoops } from '../../../model/check-drawing';
import { circleOf, curveLength, distance, type Curve } from '../../../model/curve';
import type { Geometry, Loop, Point } from '../../../model/geometry';
import { linesOf, planePath } from '../../../model/lines';
import { drawingBounds, loopCurves, signedArea } from '../../../model/loops';
import type { Model } from '../../../model/model';
import { placesOf } from '../../../model/places-of';
import { InputError, type Path } from '../../../model/problem';
import { formatNumber } from '../../../model/wording';
import { bendEdge } from './corners';
import { linePath, linePieces, type LinePiece } from './lines';
import { distort, moveVertices } from './move';
import { drawnEdges, drawnLoops, drawnVertices, refuseEdit, toleranceOf } from './parts';
import { tryLocate } from './places';
import { cross, dot, leftOf, middleOf, minus, polar, shifted, tangentAt, towards } from './vectors';

/** A size that is shown on the drawing and can be typed over. */
export interface DrawnDimension {
  readonly path: Path;
  readonly kind: 'length' | 'radius' | 'diameter';
  readonly value: number;
  /** The point of the edge that it is written beside, and the way out of the body from there. */
  readonly at: Point;
  readonly outward: Point;
  readonly curve: Curve;
  set(model: Model, value: number): Model;
}

const isParallel = (curve: Curve, axis: Point): boolean =>
  !curve.sweep && Math.abs(cross(towards(curve.a, curve.b), axis)) < 1e-9;

interface Gap {
  readonly from: number;
  readonly width: number;
}

function widestGaps({ from, width }: Gap, stations: readonly number[]): Gap[] {
  const stops = [from, from + width, ...stations.filter((s) => s > from && s < from + width)].sort((s, t) => s - t);
  const gaps = stops.slice(1).map((to, i) => ({ from: stops[i], width: to - stops[i] }));
  const most = gaps.reduce((widest, gap) => Math.max(widest, gap.width), 0);
  return gaps.filter((gap) => gap.width > 0.9 * most);
}

/**
 * Lengthens the whole drawing along an edge. The widest gaps between vertices, supports and loads take up the change,
 * so that a notch keeps its size, a bearing its overhang, and what is in the middle stays there.
 */
function stretch(model: Model, edge: Curve, length: number): Model {
  const isForward = dot(minus(edge.b, edge.a), [1, 1e-3]) > 0;
  const [start, end] = isForward ? [edge.a, edge.b] : [edge.b, edge.a];
  const [axis, span] = [towards(start, end), curveLength(edge)];
  const station = (p: readonly number[]): number => dot(minus(p, start), axis);
  const corners = [
    ...drawnVertices(model.geometry).map(({ point }) => point),
    ...model.geometry.cracks.flatMap(({ path }) => path),
  ].map(station);
  const places = placesOf(model).flatMap(([place, [list]]) => {
    const locus = list === 'mesh' ? undefined : tryLocate(place, model.geometry);
    const ends =
      locus?.kind === 'point' ? [locus.point] : locus?.kind === 'segment' ? [locus.segment.a, locus.segment.b] : [];
    return ends.length ? [ends.map(station)] : [];
  });
  const central = places.filter((ends) => Math.abs(ends[0] + ends[ends.length - 1] - span) < 1e-6 * span).flat();
  const whole = { from: 0, width: span };
  const widest = widestGaps(whole, [...corners, ...central]).flatMap((gap) => {
    const parts = widestGaps(gap, places.flat());
    return parts.map((part) => ({ ...part, weight: gap.width / parts.length }));
  });
  const total = widest.reduce((sum, { weight }) => sum + weight, 0);
  const shares = widest.map((gap) => ({ ...gap, change: ((length - span) * gap.weight) / total }));
  // If they are too narrow for that, everything shrinks in proportion.
  const gaps = shares.every(({ width, change }) => width + change > 0.2 * width)
    ? shares
    : [{ ...whole, change: length - span }];
  const shift = (s: number): number =>
    gaps.reduce((sum, { from, width, change }) => sum + change * Math.min(1, Math.max(0, (s - from) / width)), 0);
  return distort(model, (p) => shifted(p, axis, shift(station(p))));
}

/** The vertices from one end of an edge up to the next parallel edge that is long enough to take up a change. */
function chainFrom(curves: readonly Curve[], i: number, way: 1 | -1, change: number): Point[] | undefined {
  const axis = towards(curves[i].a, curves[i].b);
  const chain: Point[] = [];
  for (let k = 1; k < curves.length; k++) {
    const next = curves[(i + way * k + curves.length) % curves.length];
    chain.push(way > 0 ? next.a : next.b);
    const isRoomy = curveLength(next) - Math.sign(dot(minus(next.b, next.a), axis)) * change > 0;
    if (isParallel(next, axis) && isRoomy && curveLength(next) >= curveLength(curves[i]) / 4) return chain;
  }
  return undefined;
}

function isSound(geometry: Geometry): boolean {
  try {
    checkLoops(geometry);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** An overall size stretches the drawing. Any other moves the ends that are not on its outside, and little else. */
function setLength(model: Model, loop: Loop, edge: Curve, length: number): Model {
  const curves = loopCurves(loop);
  const i = curves.findIndex((curve) => !distance(curve.a, edge.a));
  const [axis, change] = [towards(edge.a, edge.b), length - curveLength(edge)];
  if (!curves.some((curve, k) => k !== i && isParallel(curve, axis)))
    return moveVertices(model, [edge.b], (p) => shifted(p, axis, change));
  const stations = drawnVertices(model.geometry).map(({ point }) => dot(minus(point, edge.a), axis));
  const tolerance = toleranceOf(model.geometry);
  const ways = [
    ...(stations.some((s) => s < -tolerance) ? [-1 as const] : []),
    ...(stations.some((s) => s > curveLength(edge) + tolerance) ? [1 as const] : []),
  ];
  const chains = ways.map((way) => chainFrom(curves, i, way, change / ways.length));
  if (ways.length && !chains.includes(undefined)) {
    const wayOf = (p: Point): number => ways[chains.findIndex((c) => c?.some((q) => distance(p, q) <= tolerance))];
    const moved = moveVertices(model, chains.flatMap((chain) => chain ?? []), (p) => shifted(p, axis, (wayOf(p) * change) / ways.length)); // prettier-ignore
    if (isSound(moved.geometry)) return moved;
  }
  return stretch(model, edge, length);
}

/** A fillet stays tangent to its edges. Any other arc keeps its ends. */
function setRadius(model: Model, loop: Loop, arc: Curve, radius: number): Model {
  const curves = loopCurves(loop);
  const i = curves.findIndex((curve) => !distance(curve.a, arc.a));
  const [before, after] = [curves.at(i - 1) ?? arc, curves[(i + 1) % curves.length]];
  const carriesOn = (edge: Curve, t: number): boolean =>
    !edge.sweep && distance(tangentAt(edge, 0), tangentAt(arc, t)) < 1e-6;
  const tooLarge = (): never => refuseEdit(`A radius of ${formatNumber(radius)} does not fit here.`, middleOf(arc));
  if (carriesOn(before, 0) && carriesOn(after, 1) && Math.abs(arc.sweep) < 0.99 * Math.PI) {
    const more = (radius - circleOf(arc).radius) * Math.tan(Math.abs(arc.sweep) / 2);
    if (more >= Math.min(curveLength(before), curveLength(after))) tooLarge();
    const isStart = (p: Point): boolean => distance(p, arc.a) < distance(p, arc.b);
    return moveVertices(model, [arc.a, arc.b], (p) =>
      isStart(p) ? shifted(p, tangentAt(arc, 0), -more) : shifted(p, tangentAt(arc, 1), more),
    );
  }
  const sine = distance(arc.a, arc.b) / 2 / radius;
  if (sine > 1 + 1e-9) tooLarge();
  const minor = 2 * Math.asin(Math.min(1, sine));
  const sweep = Math.sign(arc.sweep) * (Math.abs(arc.sweep) > Math.PI + 1e-9 ? 2 * Math.PI - minor : minor);
  return bendEdge(model, arc, middleOf({ ...arc, sweep }));
}

/** A member grows at its end. If it runs along an axis, all that is as far along goes with it, so that right angles stay. */
function memberLength({ curve, line, vertex }: LinePiece): DrawnDimension {
  const [axis, value] = [towards(curve.a, curve.b), curveLength(curve)];
  const forward = dot(axis, [1, 1e-3]) > 0 ? axis : shifted([0, 0], axis, -1);
  const end = forward === axis ? curve.b : curve.a;
  const set = (model: Model, length: number): Model => {
    if (Math.abs(axis[0] * axis[1]) > 1e-9)
      return moveVertices(model, [curve.b], (p) => shifted(p, axis, length - value));
    const beyond = linesOf(model.geometry)
      .flatMap(planePath)
      .filter((p) => dot(minus(p, end), forward) > -1e-9 * value);
    return moveVertices(model, beyond, (p) => shifted(p, forward, length - value));
  };
  return {
    path: [...linePath(line), 'path', vertex],
    kind: 'length',
    value,
    at: middleOf(curve),
    outward: shifted([0, 0], leftOf(axis), -1),
    curve,
    set,
  };
}

export function dimensionsOf(geometry: Geometry): DrawnDimension[] {
  const size = distance(...drawingBounds(geometry));
  const seen = new Set<string>();
  const isNew = ({ at, value }: DrawnDimension): boolean => {
    const key = [...at, value].map((x) => Math.round((1e7 * x) / size)).join();
    return !seen.has(key) && Boolean(seen.add(key));
  };
  const edges = drawnEdges(geometry);
  return drawnLoops(geometry)
    .flatMap(({ loop, path, of }): DrawnDimension[] => {
      const own = edges.filter(({ place }) => place.region === of.region && place.hole === of.hole);
      if (!Array.isArray(loop)) {
        const [x, y, r] = loop.circle;
        const outward = polar(Math.PI / 4);
        const set = (model: Model, diameter: number): Model =>
          moveVertices(model, [own[0].curve.a], () => [x + diameter / 2, y]);
        const at = shifted([x, y], outward, r);
        return [{ path: [...path, 0, 'edge'], kind: 'diameter', value: 2 * r, at, outward, curve: own[0].curve, set }];
      }
      const side = signedArea(loop) > 0 === (of.hole === undefined) ? -1 : 1;
      return own.map(({ curve, path: edgePath }) => ({
        path: edgePath,
        kind: curve.sweep ? 'radius' : 'length',
        value: curve.sweep ? circleOf(curve).radius : curveLength(curve),
        at: middleOf(curve),
        outward: shifted([0, 0], leftOf(tangentAt(curve, 0.5)), side),
        curve,
        set: (model, value) => (curve.sweep ? setRadius : setLength)(model, loop, curve, value),
      }));
    })
    .concat(geometry.regions.length ? [] : linePieces(geometry).map(memberLength))
    .filter(isNew);
}
