import { dot } from '../../linalg/vector';
import { cornersOf, nodePosition, type Mesh } from '../mesh';
import { TETRAHEDRON, TRIANGLE } from '../shapes/domains';
import { apart, between, cross, extentsOf, meanOf, minus, scaled, unit, type Vector } from '../vectors';
import type { Bounds } from './locator';
import type { Selector } from './selection';
import { facetSites, lineSampling, siteAt, type Site } from './sites';

// The parts of lines, rectangles and boxes that are in a solid, wherever its cells lie. Cells count as flat-sided.

/** A signed distance from a plane, negative on the side that is kept. */
type Wall = (p: Vector) => number;
type Polygon = Vector[];

const wall = (on: Vector, outward: Vector): Wall => {
  const normal = unit(outward);
  return (p) => dot(normal, minus(p, on));
};

/** The faces of a cell by their corners. */
const facesOf = (mesh: Mesh, cell: number): Polygon[] => {
  const { shape, nodes } = mesh.cells[cell];
  return shape.facets.map((face) =>
    face.nodes.slice(0, face.shape.domain.corners).map((a) => nodePosition(mesh, nodes[a])),
  );
};

/** Twice the area, along the normal. */
const areaVector = ([a, b, c, d = a]: Polygon): number[] => cross(minus(c, a), minus(d, b));

/** Sutherland and Hodgman's clipping. The points where the polygon meets the wall are added to `rim`. */
function clip(polygon: Polygon, outside: Wall, rim: Vector[] = []): Polygon {
  return polygon.flatMap((p, i) => {
    const q = polygon[(i + 1) % polygon.length];
    const [s, t] = [outside(p), outside(q)];
    const crossing = s * t < 0 ? [between(p, q, s / (s - t))] : [];
    rim.push(...crossing, ...(s === 0 ? [p] : []));
    return [...(s <= 0 ? [p] : []), ...crossing];
  });
}

/** Points of a convex polygon, put in order around a normal. */
function inOrder(points: Vector[], normal: Vector): Polygon {
  if (points.length < 3) return [];
  const centre = meanOf(points);
  const u = minus(points[0], centre);
  const v = cross(normal, u);
  const angle = (p: Vector): number => Math.atan2(dot(v, minus(p, centre)), dot(u, minus(p, centre)));
  return points.sort((p, q) => angle(p) - angle(q));
}

const fan = (polygon: Polygon): Polygon[] => polygon.slice(2).map((q, i) => [polygon[0], polygon[i + 1], q]);

function simplexSites(mesh: Mesh, cell: number, [origin, ...others]: Polygon, normal?: Vector): Site[] {
  const [u, v, w] = others.map((p) => minus(p, origin));
  const measure = w ? Math.abs(dot(cross(u, v), w)) : Math.hypot(...cross(u, v));
  if (measure <= mesh.tolerance ** others.length) return [];
  return (w ? TETRAHEDRON : TRIANGLE).sampling.flatMap(({ xi: [r, s, t], weight }) => {
    const position = origin.map((x, k) => x + r * u[k] + s * v[k] + (w ? t * w[k] : 0));
    return siteAt(mesh, cell, position, weight * measure, normal);
  });
}

export function clippedSolidSites(mesh: Mesh, cell: number, [min, max]: Bounds): Site[] {
  let faces = facesOf(mesh, cell).flatMap(fan);
  for (let i = 0; i < 6; i++) {
    const outward = [0, 0, 0].with(i % 3, i < 3 ? -1 : 1);
    const outside = wall(i < 3 ? min : max, outward);
    if (faces.every((face) => face.every((p) => outside(p) <= 0))) continue;
    const rim: Vector[] = [];
    faces = faces.map((face) => clip(face, outside, rim));
    faces = [...faces, inOrder(rim, outward)].filter((face) => face.length > 2);
  }
  if (!faces.length) return [];
  const centre = meanOf(faces.flat());
  return faces.flatMap(fan).flatMap((triangle) => simplexSites(mesh, cell, [centre, ...triangle]));
}

export function rectangleSites({ mesh, topology, locator }: Selector, origin: Vector, u: Vector, v: Vector): Site[] {
  const { tolerance } = mesh;
  const normal = unit(cross(u, v));
  const far = origin.map((x, k) => x + u[k] + v[k]);
  const height = wall(origin, normal);
  const walls = [wall(origin, scaled(u, -1)), wall(origin, scaled(v, -1)), wall(far, u), wall(far, v)];
  const sitesOf = (cell: number, polygon: Polygon, outward?: Vector): Site[] => {
    if (walls.some((outside) => polygon.every((p) => outside(p) >= -tolerance))) return [];
    const kept = walls.reduce((rest, outside) => clip(rest, outside), polygon);
    return fan(kept).flatMap((triangle) => simplexSites(mesh, cell, triangle, outward));
  };
  return locator.near(extentsOf([...origin, ...far])).flatMap((cell) => {
    const heights = cornersOf(mesh.cells[cell]).map((node) => height(nodePosition(mesh, node)));
    const [low, high] = [Math.min(...heights), Math.max(...heights)];
    if (low > tolerance || high < -tolerance) return [];
    const faces = facesOf(mesh, cell);
    if (low < -tolerance && high > tolerance) {
      const rim: Vector[] = [];
      for (const face of faces) clip(face, height, rim);
      return sitesOf(cell, inOrder(rim, normal));
    }
    const side = faces.findIndex((face) => face.every((p) => Math.abs(height(p)) <= tolerance));
    const other = side < 0 ? cell + 1 : topology.neighbour(cell, side);
    if (other > cell) return [];
    const isWhole = walls.every((outside) => faces[side].every((p) => outside(p) <= tolerance));
    if (isWhole) return facetSites(mesh, { cell, side });
    return sitesOf(cell, faces[side], other < 0 ? unit(areaVector(faces[side])) : undefined);
  });
}

/** With `inBody`, the line counts also where the mesh falls a little short of it. */
export function lineSites({ mesh, locator }: Selector, a: Vector, b: Vector, inBody: boolean): Site[] {
  const length = apart(a, b);
  const slack = mesh.tolerance / length;
  const breaks = [0, 1];
  for (const cell of locator.near(extentsOf([...a, ...b]))) {
    let [from, to] = [0, 1];
    for (const face of facesOf(mesh, cell)) {
      const outside = wall(meanOf(face), areaVector(face));
      const [s, t] = [outside(a), outside(b)];
      if (Math.abs(s - t) <= mesh.tolerance) to = s > mesh.tolerance && !inBody ? -1 : to;
      else if (s > t) from = Math.max(from, s / (s - t));
      else to = Math.min(to, s / (s - t));
    }
    if (to - from > slack) breaks.push(from, to);
  }
  const stops = breaks.sort((s, t) => s - t).filter((t, i) => !i || t - breaks[i - 1] > slack);
  return stops.slice(1).flatMap((to, i) => {
    const from = stops[i];
    const cells = locator.find(between(a, b, (from + to) / 2), inBody).slice(0, 1);
    return cells.flatMap(({ cell }) =>
      lineSampling(mesh, cell).flatMap(({ xi: [r], weight }) =>
        siteAt(mesh, cell, between(a, b, from + ((to - from) * (r + 1)) / 2), (weight * (to - from) * length) / 2),
      ),
    );
  });
}
