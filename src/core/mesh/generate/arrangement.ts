import {
  closestParameter,
  curveLength,
  distance,
  distanceToCurve,
  intersections,
  line,
  pointAt,
  type Curve,
} from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import { loopCurves, pathCurves, regionContains, regionLoops } from '../../../model/loops';
import { InputError } from '../../../model/problem';
import { quote } from '../../../model/wording';
import { forNearbyPairs } from '../../../model/check-drawing';
import type { MeshRequest } from './request';

/** The outline (loop 0) or a hole of a region. */
export interface LoopId {
  readonly region: number;
  readonly loop: number;
}

/** A stretch of curve between two vertices, which no other piece meets on the way. */
export interface Piece extends Curve {
  readonly from: number;
  readonly to: number;
  /** The loops that run along it. */
  readonly loops: LoopId[];
  isCrack: boolean;
}

export interface Arrangement {
  readonly vertices: Point[];
  readonly pieces: Piece[];
}

/** A lone point is a curve of no length. */
type Source = Curve & { readonly loop?: LoopId; readonly crack?: number };

/** Cuts all curves where they meet and merges what coincides. That is what bonds regions that touch. */
export function arrange({ geometry, guides, points }: MeshRequest, tolerance: number): Arrangement {
  const sources: Source[] = [
    ...geometry.regions.flatMap((shape, region) =>
      regionLoops(shape).flatMap((curves, loop) => {
        const id = { region, loop };
        return loopCurves(curves).map((curve) => ({ ...curve, loop: id }));
      }),
    ),
    ...geometry.cracks.flatMap(({ path }, crack) => pathCurves(path).map((curve) => ({ ...curve, crack }))),
    ...guides,
    ...points.map((p) => line(p, p)),
  ];
  const merged = new PointSet(2 * tolerance);
  const stops = sources.map(({ a, b }) => new Set([merged.add(a), merged.add(b)]));
  forNearbyPairs(
    sources,
    () => tolerance,
    (i, j) => {
      // prettier-ignore
      for (const p of intersections(sources[i], sources[j], tolerance)) for (const k of [i, j]) stops[k].add(merged.add(p));
    },
  );

  const drawn = sources.filter((source) => source.loop);
  const inBody = (p: Point): boolean =>
    drawn.some((curve) => distanceToCurve(curve, p) <= tolerance) ||
    geometry.regions.some((region) => regionContains(region, p));
  const kept = new PointSet(0);
  const pieces = new Map<string, Piece[]>();
  const cracksInBody = new Set<number | undefined>();
  sources.forEach((source, s) => {
    const along = [...stops[s]]
      .map((v) => ({ p: merged.points[v], t: closestParameter(source, merged.points[v]) }))
      .sort((u, v) => u.t - v.t);
    if (along.length === 1 && inBody(along[0].p)) kept.add(along[0].p);
    along.slice(1).forEach((end, i) => {
      const curve = { a: along[i].p, b: end.p, sweep: source.sweep * (end.t - along[i].t) };
      const middle = pointAt(curve, 0.5);
      if (!source.loop && !inBody(middle)) return;
      const [from, to] = [kept.add(curve.a), kept.add(curve.b)];
      const key = `${Math.min(from, to)} ${Math.max(from, to)}`;
      const parallel = pieces.get(key) ?? [];
      let piece = parallel.find(
        (other) => distance(pointAt(other, 0.5), middle) <= Math.min(4 * tolerance, curveLength(curve)),
      );
      if (!piece) pieces.set(key, [...parallel, (piece = { ...curve, from, to, loops: [], isCrack: false })]);
      if (source.loop) piece.loops.push(source.loop);
      piece.isCrack ||= source.crack !== undefined;
      cracksInBody.add(source.crack);
    });
  });
  geometry.cracks.forEach(({ name, path }, c) => {
    if (!cracksInBody.has(c))
      throw new InputError(['geometry', 'cracks', c], `the crack ${quote(name)} lies outside the body.`, path[0]);
  });
  return { vertices: kept.points, pieces: [...pieces.values()].flat() };
}

/** Points, of which those within a tolerance of an earlier one become that one. */
export class PointSet {
  readonly points: Point[] = [];
  private readonly buckets = new Map<string, number[]>();

  constructor(private readonly tolerance: number) {}

  add(p: Point): number {
    const [i, j] = this.tolerance ? p.map((x) => Math.floor(x / this.tolerance)) : p;
    const steps = this.tolerance ? [-1, 0, 1] : [0];
    const nearby = steps.flatMap((di) => steps.flatMap((dj) => this.buckets.get(`${i + di} ${j + dj}`) ?? []));
    const same = nearby.find((v) => distance(this.points[v], p) <= this.tolerance);
    if (same !== undefined) return same;
    this.buckets.set(`${i} ${j}`, [...(this.buckets.get(`${i} ${j}`) ?? []), this.points.length]);
    return this.points.push(p) - 1;
  }
}
