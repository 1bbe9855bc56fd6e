import { dot } from '../../../linalg/vector';
import { apart, between, cross, minus, unit, type Vector } from '../../../mesh/vectors';

/** Where the jump of a cell is. */
export interface Patch {
  readonly polygon: readonly Vector[];
  readonly centre: Vector;
  readonly area: number;
  /** The mean length of the cell's edges. */
  readonly size: number;
  /** Only those of one section go together. */
  readonly section: number;
}

/** The middles of clusters start this many sizes apart. */
const SPACING = 0.8;
const ROUNDS = 4;
/** Of three points from their centroid, in radii of gyration. They then have its second moments. */
const REACH = Math.SQRT2;

export function centroidOf(patches: readonly Patch[]): Vector {
  const area = patches.reduce((sum, patch) => sum + patch.area, 0);
  const shareOf = (patch: Patch): number => patch.area / area;
  return [0, 1, 2].map((k) => patches.reduce((sum, patch) => sum + shareOf(patch) * patch.centre[k], 0));
}

/** A polygon as triangles about a point. */
const fanOf = (polygon: readonly Vector[], centre: Vector): { corners: Vector[]; area: number }[] =>
  polygon.map((a, i) => {
    const b = polygon[(i + 1) % polygon.length];
    return { corners: [centre, a, b], area: Math.hypot(...cross(minus(a, centre), minus(b, centre))) / 2 };
  });

/** As it is seen along a normal. */
export const areaOf = (polygon: readonly Vector[], normal: Vector): number =>
  fanOf(polygon, polygon[0]).reduce(
    (sum, { corners: [a, b, c] }) => sum + dot(normal, cross(minus(b, a), minus(c, a))) / 2,
    0,
  );

/** Three points about the centroid of a cluster, spread as it is, and well within it. Where there is no room, the centroid alone. */
export function threePointsOf(patches: readonly Patch[], normal: Vector): Vector[] {
  const centre = centroidOf(patches);
  const triangles = patches.flatMap((patch) => fanOf(patch.polygon, patch.centre)).filter(({ area }) => area > 0);
  const total = triangles.reduce((sum, { area }) => sum + area, 0);
  const t = unit(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const s = cross(normal, t);
  // The middles of a triangle's sides integrate its second moments.
  const samples = triangles.flatMap(({ corners, area }) =>
    corners.map((a, i) => ({ arm: minus(between(a, corners[(i + 1) % 3], 1 / 2), centre), share: area / (3 * total) })),
  );
  const moment = (u: Vector, v: Vector): number =>
    samples.reduce((sum, { arm, share }) => sum + share * dot(arm, u) * dot(arm, v), 0);
  const a = Math.sqrt(moment(t, t));
  const b = moment(t, s) / a;
  const c = Math.sqrt(moment(s, s) - b * b);
  const at = (angle: number, radius: number): Vector =>
    centre.map((x, k) => x + radius * (Math.cos(angle) * (a * t[k] + b * s[k]) + Math.sin(angle) * c * s[k]));
  const isWithin = (point: Vector): boolean =>
    triangles.some(({ corners }) => {
      const turns = corners.map((p, i) => dot(normal, cross(minus(corners[(i + 1) % 3], p), minus(point, p))));
      return turns.every((turn) => turn >= 0) || turns.every((turn) => turn <= 0);
    });
  const thirds = (first: number): number[] => [0, 1, 2].map((i) => first + (2 * Math.PI * i) / 3);
  for (let radius = REACH; radius > REACH / 4; radius *= 0.85) {
    for (let first = 0; first < (2 * Math.PI) / 3; first += Math.PI / 12)
      if (thirds(first).every((angle) => [-0.25, 0.25].every((aside) => isWithin(at(angle + aside, 1.3 * radius)))))
        return thirds(first).map((angle) => at(angle, radius));
  }
  return [centre];
}

/** Gathers patches of any shape into round ones (Lloyd 1982). */
export function clustersOf<T extends Patch>(patches: readonly T[]): T[][] {
  let clusters: T[][] = [];
  for (const patch of patches.toSorted((a, b) => b.area - a.area)) {
    const gaps = clusters.flatMap(([seed]) => (seed.section === patch.section ? apart(seed.centre, patch.centre) : []));
    const isLarge = patch.area > (SPACING * patch.size) ** 2 / 4;
    if (!gaps.length || (isLarge && Math.min(...gaps) > SPACING * patch.size)) clusters.push([patch]);
  }
  for (let round = 0; round < ROUNDS; round++) {
    const next = clusters.map((own) => ({ centre: centroidOf(own), section: own[0].section, members: [] as T[] }));
    for (const patch of patches) {
      const gaps = next.map(({ centre, section }) =>
        section === patch.section ? apart(centre, patch.centre) : Infinity,
      );
      next[gaps.indexOf(Math.min(...gaps))].members.push(patch);
    }
    clusters = next.map(({ members }) => members).filter(({ length }) => length);
  }
  return clusters;
}
