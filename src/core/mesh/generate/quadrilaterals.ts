import { addMidpoints, addVertex, meanOf, polygonQuality, sideKey, type PlaneMesh } from './plane-mesh';
import { smooth } from './smooth';

/** Two triangles are joined only if no angle of the result is beyond about 140°. */
const WORST_PAIR = 0.65;

/** Joins triangles in pairs, then splits every polygon at its centre, which leaves quadrilaterals of half the size. */
export function toQuadrilaterals(triangles: PlaneMesh, isMapped: readonly boolean[]): PlaneMesh {
  const paired = pairTriangles(triangles);
  const mesh: PlaneMesh = { ...paired, polygons: [], regions: [] };
  addMidpoints(paired).forEach((middles, p) => {
    const centre = addVertex(mesh, meanOf(mesh, middles));
    if (isMapped[paired.regions[p]]) for (const v of [centre, ...middles]) mesh.pinned.add(v);
    paired.polygons[p].forEach((corner, i) => {
      mesh.polygons.push([corner, middles[i], centre, middles.at(i - 1) ?? corner]);
      mesh.regions.push(paired.regions[p]);
    });
  });
  smooth(mesh, 6);
  return mesh;
}

/** Cuts the quadrilaterals of mapped grids along their shorter diagonals. */
export function splitQuadrilaterals(mesh: PlaneMesh): PlaneMesh {
  const { x, y, polygons, regions } = mesh;
  const length = (u: number, v: number): number => Math.hypot(x[u] - x[v], y[u] - y[v]);
  polygons.forEach((polygon, p) => {
    if (polygon.length < 4) return;
    const isTurned = length(polygon[0], polygon[2]) > 1.001 * length(polygon[1], polygon[3]);
    const [a, b, c, d] = isTurned ? [...polygon.slice(1), polygon[0]] : polygon;
    polygons[p] = [a, b, c];
    polygons.push([a, c, d]);
    regions.push(regions[p]);
  });
  return mesh;
}

function pairTriangles(mesh: PlaneMesh): PlaneMesh {
  const waiting = new Map<number, { t: number; apex: number }>();
  const pairs: { s: number; t: number; polygon: number[]; quality: number }[] = [];
  mesh.polygons.forEach((triangle, s) =>
    triangle.forEach((a, i) => {
      if (triangle.length > 3) return;
      const [b, apex] = [triangle[(i + 1) % 3], triangle[(i + 2) % 3]];
      const other = waiting.get(sideKey(a, b));
      if (other) {
        const polygon = [a, other.apex, b, apex];
        pairs.push({ s, t: other.t, polygon, quality: polygonQuality(mesh, polygon) });
      } else if (!mesh.pieces.has(sideKey(a, b))) waiting.set(sideKey(a, b), { t: s, apex });
    }),
  );
  const polygons: (number[] | undefined)[] = [...mesh.polygons];
  for (const { s, t, polygon, quality } of pairs.sort((p, q) => q.quality - p.quality)) {
    if (quality > WORST_PAIR && polygons[s]?.length === 3 && polygons[t]?.length === 3)
      [polygons[s], polygons[t]] = [polygon, undefined];
  }
  return {
    ...mesh,
    polygons: polygons.filter((polygon) => polygon !== undefined),
    regions: mesh.regions.filter((_, p) => polygons[p]),
  };
}
