import { invertLists, packLists } from '../../linalg/sparse';
import { polygonQuality, type PlaneMesh } from './plane-mesh';

/** A move that leaves every angle around a vertex at least this good (the sine of 35°) needs no comparison. */
const GOOD = 0.574;

/** Moves each free vertex to the mean of the vertices around it, unless that makes its worst angle worse. */
export function smooth(mesh: PlaneMesh, passes: number): void {
  const { polygons, pinned } = mesh;
  const [x, y] = [mesh.x, mesh.y].map((values) => Float64Array.from(values));
  const positions = { x, y };
  const corners = packLists(polygons);
  const { starts: firsts, items: vertices } = corners;
  const { starts, items } = invertLists(corners, x.length);
  const isFree = new Uint8Array(x.length).fill(1);
  for (const v of pinned) isFree[v] = 0;
  // A vertex is looked at again only when one beside it has moved.
  const isDue = isFree.slice();
  const worstAround = (v: number): number => {
    let worst = 1;
    for (let k = starts[v]; k < starts[v + 1]; k++)
      worst = Math.min(worst, polygonQuality(positions, polygons[items[k]]));
    return worst;
  };
  const relax = (v: number): boolean => {
    const x0 = x[v];
    const y0 = y[v];
    let dx = 0;
    let dy = 0;
    let spread = 0;
    let count = 0;
    for (let k = starts[v]; k < starts[v + 1]; k++) {
      for (let i = firsts[items[k]], end = firsts[items[k] + 1]; i < end; i++) {
        const u = vertices[i];
        dx += x[u] - x0;
        dy += y[u] - y0;
        spread += Math.abs(x[u] - x0) + Math.abs(y[u] - y0);
        if (u !== v) count++;
      }
    }
    if (Math.abs(dx) + Math.abs(dy) < 0.005 * spread) return false;
    x[v] += dx / count;
    y[v] += dy / count;
    const after = worstAround(v);
    if (after >= GOOD) return true;
    x[v] = x0;
    y[v] = y0;
    if (after < worstAround(v)) return false;
    x[v] += dx / count;
    y[v] += dy / count;
    return true;
  };
  for (let pass = 0; pass < passes; pass++) {
    for (let v = 0; v < x.length; v++) {
      if (!isDue[v]) continue;
      for (let k = relax(v) ? starts[v] : starts[v + 1]; k < starts[v + 1]; k++)
        for (let i = firsts[items[k]]; i < firsts[items[k] + 1]; i++) isDue[vertices[i]] = isFree[vertices[i]];
      isDue[v] = 0;
    }
  }
  for (let v = 0; v < x.length; v++) {
    mesh.x[v] = x[v];
    mesh.y[v] = y[v];
  }
}
