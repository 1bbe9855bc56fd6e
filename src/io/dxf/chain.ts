import { DisjointSets } from '../../core/linalg/disjoint-sets';
import { forNearbyPairs } from '../../model/check-drawing';
import {
  closestParameter,
  curveLength,
  distance,
  distanceToCurve,
  line,
  pointAt,
  subCurve,
  type Curve,
} from '../../model/curve';
import type { Loop, Point } from '../../model/geometry';
import { signedArea } from '../../model/loops';
import type { Stroke } from './entities';

/** Closed curves that hang together: the loop around them all, and the areas into which they divide it. */
export interface Island {
  readonly stroke: Stroke;
  readonly outline: Loop;
  readonly faces: readonly Loop[];
}

/** An end that meets nothing, and the other such end that is nearest to it. */
export interface Gap {
  readonly stroke: Stroke;
  readonly from: Point;
  readonly to: Point;
}

interface Link {
  readonly stroke: Stroke;
  readonly curve: Curve;
  readonly ends: readonly [number, number];
}

const loopOf = (curves: readonly Curve[]): Loop =>
  curves.map(({ a, sweep }) => (sweep ? [...a, Math.tan(sweep / 4)] : a));

/** Joins strokes whose ends are within the tolerance, in any order and direction. */
export function chainStrokes(
  strokes: readonly Stroke[],
  tolerance: number,
): { islands: Island[]; gaps: Gap[]; strays: number } {
  const islands: Island[] = [];
  const loose: { stroke: Stroke; curve: Curve }[] = [];
  for (const stroke of strokes) {
    const curves = stroke.curves.filter((curve) => curveLength(curve) > tolerance / 1000);
    if (curves.length > 1 && distance(curves[0].a, curves[curves.length - 1].b) <= tolerance) {
      const outline = stroke.circle ? { circle: stroke.circle } : loopOf(curves);
      islands.push({ stroke, outline, faces: [outline] });
    } else for (const curve of curves) loose.push({ stroke, curve });
  }
  const { links, points } = linkUp(splitAtEnds(loose, tolerance), tolerance);
  const { closed, dangling, free } = prune(links, points.length);
  const gaps = findGaps(dangling, free, points);
  return {
    islands: [...islands, ...traceFaces(closed, points.length)],
    gaps,
    strays: new Set(dangling.map(({ stroke }) => stroke)).size,
  };
}

/** Cuts each curve where another one ends on it. */
function splitAtEnds<T extends { curve: Curve }>(items: readonly T[], tolerance: number): T[] {
  const cuts = items.map(() => [0, 1]);
  const cut = (i: number, { a, b }: Curve): void => {
    const { curve } = items[i];
    for (const p of [a, b])
      if (distanceToCurve(curve, p) <= tolerance && Math.min(distance(p, curve.a), distance(p, curve.b)) > tolerance)
        cuts[i].push(closestParameter(curve, p));
  };
  forNearbyPairs(items.map(({ curve }) => curve), () => tolerance, (i, j) => {
    cut(i, items[j].curve);
    cut(j, items[i].curve);
  }); // prettier-ignore
  return items.flatMap((item, i) => cuts[i].sort((s, t) => s - t).slice(1).map((to, k) => ({ ...item, curve: subCurve(item.curve, cuts[i][k], to) }))); // prettier-ignore
}

/** Makes one point of ends that meet, and drops what is drawn twice. */
function linkUp(
  items: readonly { stroke: Stroke; curve: Curve }[],
  tolerance: number,
): { links: Link[]; points: Point[] } {
  const points = items.flatMap(({ curve }) => [curve.a, curve.b]);
  const sets = new DisjointSets(points.length);
  forNearbyPairs(points.map((p) => line(p, p)), () => tolerance / 2, (i, j) => {
    if (distance(points[i], points[j]) <= tolerance) sets.join(i, j);
  }); // prettier-ignore
  const middles = new Map<string, Point[]>();
  const links = items.flatMap(({ stroke, curve: { sweep } }, i): Link[] => {
    const ends = [sets.find(2 * i), sets.find(2 * i + 1)] as const;
    const curve = { a: points[ends[0]], b: points[ends[1]], sweep };
    const [key, middle] = [ends.toSorted().join(), pointAt(curve, 0.5)];
    const others = middles.get(key) ?? [];
    if (ends[0] === ends[1] || others.some((other) => distance(other, middle) <= tolerance)) return [];
    middles.set(key, [...others, middle]);
    return [{ stroke, curve, ends }];
  });
  return { links, points };
}

/** Takes away links from their free ends on, until only closed curves are left. */
function prune(links: readonly Link[], count: number): { closed: Link[]; dangling: Link[]; free: number[] } {
  const at = Array.from({ length: count }, () => new Set<Link>());
  for (const link of links) for (const end of link.ends) at[end].add(link);
  const free = [...at.keys()].filter((point) => at[point].size === 1);
  const dangling = new Set<Link>();
  for (const queue = [...free]; queue.length;) {
    const [link, other] = at[queue.pop() ?? 0];
    if (!link || other) continue;
    dangling.add(link);
    for (const end of link.ends) at[end].delete(link);
    queue.push(...link.ends);
  }
  return { closed: links.filter((link) => !dangling.has(link)), dangling: [...dangling], free };
}

/** Straight lines that end far from any other free end, such as centre lines, are strays and no gaps. */
function findGaps(dangling: readonly Link[], free: readonly number[], points: readonly Point[]): Gap[] {
  const sets = new DisjointSets(points.length);
  for (const { ends } of dangling) sets.join(...ends);
  const chains = new Map<number, Link[]>();
  for (const link of dangling) {
    const root = sets.find(link.ends[0]);
    (chains.get(root) ?? chains.set(root, []).get(root))?.push(link);
  }
  const shown = free.slice(0, 2000);
  const gaps = shown.flatMap((end) => {
    const chain = chains.get(sets.find(end)) ?? [];
    const own = chain.find(({ ends }) => ends.includes(end));
    const from = points[end];
    const isLone =
      chain.every(({ stroke, curve }) => stroke === own?.stroke && !curve.sweep) && own?.stroke.curves.length === 1;
    const others = shown.filter((other) => other !== end && !(isLone && sets.find(other) === sets.find(end)));
    const to = others.reduce<Point | undefined>(
      (best, other) => (!best || distance(points[other], from) < distance(best, from) ? points[other] : best),
      undefined,
    );
    if (!own || (isLone && (!to || distance(from, to) > 0.1 * curveLength(own.stroke.curves[0])))) return [];
    return [{ stroke: own.stroke, from, to: to ?? from }];
  });
  const isRepeat = (gap: Gap, i: number): boolean =>
    gaps.slice(0, i).some(({ from, to }) => from === gap.to && to === gap.from);
  return gaps.filter((gap, i) => !isRepeat(gap, i)).sort((p, q) => distance(p.from, p.to) - distance(q.from, q.to));
}

/** Walks round each area by always taking the sharpest turn to the left. The walk round the outside is clockwise. */
function traceFaces(links: readonly Link[], count: number): Island[] {
  const sets = new DisjointSets(count);
  const halves = links.flatMap(({ curve, ends: [from, to] }) => [
    { curve, from },
    { curve: { a: curve.b, b: curve.a, sweep: -curve.sweep }, from: to },
  ]);
  // Looking a little way along tells apart curves that leave in one direction.
  const headings = halves.map(({ curve }) => {
    const [x, y] = pointAt(curve, 1e-3);
    return Math.atan2(y - curve.a[1], x - curve.a[0]);
  });
  const fans = Array.from({ length: count }, (): number[] => []);
  halves.forEach(({ from }, h) => fans[from].push(h));
  for (const fan of fans) fan.sort((g, h) => headings[g] - headings[h]);
  for (const { ends } of links) sets.join(...ends);

  const islands = new Map<number, { stroke: Stroke; outline: Loop; faces: Loop[] }>();
  const walked = new Uint8Array(halves.length);
  halves.forEach(({ from }, start) => {
    const curves: Curve[] = [];
    for (let h = start; !walked[h];) {
      walked[h] = 1;
      curves.push(halves[h].curve);
      const fan = fans[halves[h ^ 1].from];
      h = fan.at(fan.indexOf(h ^ 1) - 1) ?? start;
    }
    if (!curves.length) return;
    const loop = loopOf(curves);
    const island = islands.get(sets.find(from)) ?? { stroke: links[start >> 1].stroke, outline: loop, faces: [] };
    islands.set(sets.find(from), island);
    if (signedArea(loop) > 0) island.faces.push(loop);
    else island.outline = loop;
  });
  return [...islands.values()];
}
