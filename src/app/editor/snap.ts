import {
  circleOf,
  closestPoint,
  curveLength,
  distance,
  distanceToCurve,
  intersections,
  line,
  type Curve,
} from '../../model/curve';
import type { Point } from '../../model/geometry';
import { pathCurves } from '../../model/loops';
import type { Model } from '../../model/model';
import { dot, leftOf, middleOf, minus, shifted, tidy, tidyPoint, towards } from './drawing/vectors';
import { featuresOf, nearest, vertexAt } from './features';
import type { Pointer, SnapKind } from './tool';

type Snap = Pick<Pointer, 'snapped' | 'to' | 'guide'>;

/** Lines at right angles to the axes and to the last edge drawn, through its end, and to the axes through the start. */
function guidesOf(drawn: readonly Point[], exact: Point): Curve[] {
  const [first, last, beforeLast] = [drawn.at(0), drawn.at(-1), drawn.at(-2)];
  if (!first || !last) return [];
  const axes: Point[] = [[1, 0], [0, 1]]; // prettier-ignore
  const through = (from: Point, direction: Point): Curve =>
    line(from, shifted(from, direction, 2 * dot(minus(exact, from), direction)));
  return [
    ...[...axes, ...(beforeLast ? [leftOf(towards(beforeLast, last))] : [])].map((axis) => through(last, axis)),
    ...(drawn.length > 1 ? axes.map((axis) => through(first, axis)) : []),
  ];
}

/** Where a position snaps to. `drawn` are the points that the tool has so far. */
export function snap(model: Model, exact: Point, reach: number, grid: number, drawn: readonly Point[] = []): Pointer {
  const isNear = (curve: Curve): boolean => distanceToCurve(curve, exact) <= reach;
  const curves = featuresOf(model).edges.map(({ curve }) => curve);
  const [edges, guides] = [[...curves, ...pathCurves(drawn)].filter(isNear), guidesOf(drawn, exact).filter(isNear)];
  const among = (to: SnapKind, points: readonly Point[], guide?: (p: Point) => Curve): Snap | undefined => {
    const found = nearest(points, (p) => distance(p, exact), reach);
    const snapped = found && (to === 'vertex' ? found : tidyPoint(found, reach));
    return snapped && { snapped, to, guide: guide?.(snapped) };
  };
  const crossings = (first: Curve[], second: Curve[]): Point[] =>
    first.flatMap((p) => second.flatMap((q) => (p === q ? [] : singleCrossing(p, q, 1e-7 * reach))));
  const onGrid = exact.map((x) => tidy(Math.round(x / grid) * grid, grid)) as Point;
  const along = (to: SnapKind, candidates: Curve[]): Snap | undefined => {
    const curve = nearest(candidates, (c) => distanceToCurve(c, exact), reach);
    const snapped = curve && tidyPoint(closestPoint(curve, onGrid), curveLength(curve));
    return snapped && { snapped, to, guide: to === 'edge' ? undefined : line(curve.a, snapped) };
  };
  const [last, vertex] = [drawn.at(-1), vertexAt(model, exact, reach)];
  const fromLast = (p: Point): Curve => line(last ?? p, p);
  const found =
    among('vertex', vertex ? [vertex.point, ...drawn] : drawn) ??
    among('intersection', crossings(edges, edges)) ??
    among('midpoint', edges.map(middleOf)) ??
    among(
      'centre',
      curves.filter(({ sweep }) => sweep).map((arc) => circleOf(arc).centre),
    ) ??
    among('right angle', last ? edges.map((edge) => closestPoint(edge, last)) : [], fromLast) ??
    among('right angle', crossings(guides, [...guides, ...edges]), fromLast) ??
    along('edge', edges) ??
    along('right angle', guides);
  return { exact, reach, ...(found ?? { snapped: onGrid, to: 'grid' }) };
}

/** Curves that run along each other do not cross. */
function singleCrossing(first: Curve, second: Curve, tolerance: number): Point[] {
  const points = intersections(first, second, tolerance);
  return points.length > 1 && !first.sweep && !second.sweep ? [] : points;
}
