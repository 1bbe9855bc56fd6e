import { forNearbyPairs } from '../../model/check-drawing';
import { boundsOf, curveBounds, distanceToCurve, line, pointAt, type Curve } from '../../model/curve';
import type { Loop, Point, Region } from '../../model/geometry';
import { loopContains, loopCurves, signedArea } from '../../model/loops';
import type { Island } from './chain';

/** Points along a loop that are clear of another one. */
function samplesOff(loop: Loop, other: readonly Curve[], tolerance: number): Point[] {
  const curves = loopCurves(loop);
  const stride = Math.ceil(curves.length / 40);
  const points = curves.flatMap((curve, i) => (i % stride ? [] : [0.13, 0.5, 0.87].map((t) => pointAt(curve, t))));
  return points.filter((p) => other.every((curve) => distanceToCurve(curve, p) > tolerance));
}

/** A loop inside another is a hole, and one inside a hole is a region again. `cross` is told of loops that overlap. */
export function nestIslands(
  islands: readonly Island[],
  tolerance: number,
  cross: (inner: Island, outer: Island, at: Point) => never,
): Region[] {
  const sorted = islands
    .map((island) => ({ island, area: Math.abs(signedArea(island.outline)), curves: loopCurves(island.outline) }))
    .sort((p, q) => q.area - p.area);
  const parents = sorted.map(() => -1);
  const repeated = new Set<number>();
  const diagonals = sorted.map(({ curves }) => line(...boundsOf(curves.flatMap(curveBounds))));
  forNearbyPairs(diagonals, () => 0, (outer, inner) => {
    const points = samplesOff(sorted[inner].island.outline, sorted[outer].curves, tolerance);
    const inside = points.map((p) => loopContains(sorted[outer].island.outline, p));
    if (!points.length && sorted[inner].area > 0.999 * sorted[outer].area) repeated.add(inner);
    else if (inside.includes(true) && inside.includes(false)) cross(sorted[inner].island, sorted[outer].island, points[inside.indexOf(!inside[0])]);
    else if (!inside.includes(false) && !repeated.has(outer)) parents[inner] = Math.max(parents[inner], outer);
  }); // prettier-ignore

  const counts = new Map<string, number>();
  const names = new Set<string>();
  const nameFor = (layer: string): string => {
    const stem = layer === '0' || !layer ? 'body' : layer;
    let count = counts.get(stem) ?? 0;
    while (names.has(++count > 1 ? `${stem} ${count}` : stem));
    counts.set(stem, count);
    const name = count > 1 ? `${stem} ${count}` : stem;
    names.add(name);
    return name;
  };
  const regions: Region[][] = [];
  sorted.forEach(({ island: { stroke, outline, faces }, curves }, i) => {
    regions[i] = [];
    if (repeated.has(i)) return;
    const around = regions[parents[i]] ?? [];
    const host =
      around.length > 1 ? around.find((region) => loopContains(region.outline, pointAt(curves[0], 0.37))) : around[0];
    if (host) host.holes.push(outline);
    else regions[i] = faces.map((face) => ({ name: nameFor(stroke.layer), outline: face, holes: [] }));
  });
  return regions.flat();
}
