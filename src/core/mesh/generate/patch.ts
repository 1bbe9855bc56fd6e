import { closestParameter, curveLength, distance, distanceToCurve, pointAt, type Curve } from '../../../model/curve';
import { fourSides } from '../../../model/four-sided';
import type { Geometry, Point } from '../../../model/geometry';
import { regionContains } from '../../../model/loops';
import type { Mapping } from '../../../model/mesh';
import { InputError, type Path } from '../../../model/problem';
import { quote, suggest } from '../../../model/wording';

/** A four-sided region as the image of the unit square, by Coons's transfinite interpolation between its sides. */
export interface Patch {
  readonly region: number;
  readonly name: string;
  readonly path: Path;
  readonly divisions: Mapping['divisions'];
  /** Of the longer side in each direction. */
  readonly lengths: readonly number[];
  at(u: number, v: number): Point;
  /** Nothing for a position outside the region. */
  inverse(p: Point, tolerance: number): Point | undefined;
}

const lengthOf = (side: readonly Curve[]): number => side.reduce((sum, curve) => sum + curveLength(curve), 0);

function along(side: readonly Curve[], share: number): Point {
  let rest = share * lengthOf(side);
  for (const curve of side.slice(0, -1)) {
    if (rest <= curveLength(curve)) return pointAt(curve, rest / curveLength(curve));
    rest -= curveLength(curve);
  }
  const last = side[side.length - 1];
  return pointAt(last, share === 1 ? 1 : rest / curveLength(last));
}

function shareOn(side: readonly Curve[], p: Point, tolerance: number): number | undefined {
  const i = side.findIndex((curve) => distanceToCurve(curve, p) <= tolerance);
  return i < 0
    ? undefined
    : (lengthOf(side.slice(0, i)) + closestParameter(side[i], p) * curveLength(side[i])) / lengthOf(side);
}

export function patchOf({ regions }: Geometry, { region: name, divisions }: Mapping, path: Path): Patch {
  const region = regions.findIndex((candidate) => candidate.name === name);
  if (region < 0) throw new InputError(path, `there is no region ${quote(name)}. ${suggest(name, regions.map((r) => r.name))}`); // prettier-ignore
  const sides = fourSides(regions[region]);
  if (!sides)
    throw new InputError(path, `a mapped grid needs four corners and no holes, and ${quote(name)} is not like that. Split it into regions that are.`); // prettier-ignore
  const [bottom, right, top, left] = sides;
  const [p00, p10, p11, p01] = sides.map((side) => side[0].a);

  function at(u: number, v: number): Point {
    const [b, r, t, l] = [along(bottom, u), along(right, v), along(top, 1 - u), along(left, 1 - v)];
    if (v === 0 || v === 1 || u === 0 || u === 1) return v === 0 ? b : v === 1 ? t : u === 0 ? l : r;
    const blend = (k: number): number =>
      b[k] + v * (t[k] - b[k]) +
      (1 - u) * (l[k] - p00[k] - v * (p01[k] - p00[k])) + u * (r[k] - p10[k] - v * (p11[k] - p10[k])); // prettier-ignore
    return [blend(0), blend(1)];
  }

  function inverse(p: Point, tolerance: number): Point | undefined {
    for (const [k, side] of (sides ?? []).entries()) {
      const s = shareOn(side, p, 2 * tolerance);
      if (s !== undefined) return ([[s, 0], [1, s], [1 - s, 1], [0, 1 - s]] as Point[])[k]; // prettier-ignore
    }
    if (!regionContains(regions[region], p)) return undefined;
    let [u, v] = [0.5, 0.5];
    for (let iteration = 0; iteration < 50 && distance(at(u, v), p) > 1e-3 * tolerance; iteration++) {
      const [du, dv] = [u, v].map((s) => (s < 0.5 ? 1e-4 : -1e-4));
      const [o, pu, pv] = [at(u, v), at(u + du, v), at(u, v + dv)];
      const [ax, ay, bx, by] = [pu[0] - o[0], pu[1] - o[1], pv[0] - o[0], pv[1] - o[1]];
      const [gx, gy, area] = [p[0] - o[0], p[1] - o[1], ax * by - ay * bx];
      u = Math.min(1, Math.max(0, u + (du * (gx * by - gy * bx)) / area));
      v = Math.min(1, Math.max(0, v + (dv * (ax * gy - ay * gx)) / area));
    }
    return [u, v];
  }

  const lengths = [0, 1].map((k) => Math.max(lengthOf(sides[k]), lengthOf(sides[k + 2])));
  return { region, name, path, divisions, lengths, at, inverse };
}
