import { invertLists, packLists } from '../../linalg/sparse';
import { polygonQuality, type PlaneMesh } from './plane-mesh';

/** Moves each free vertex to the mean of the vertices around it, unless that makes its worst angle worse. */
export function smooth(mesh: PlaneMesh, passes: number): void {
  const { x, y, polygons, pinned } = mesh;
  const { starts, items } = invertLists(packLists(polygons), x.length);
  const worstAround = (v: number): number => {
    let worst = 1;
    for (let k = starts[v]; k < starts[v + 1]; k++) worst = Math.min(worst, polygonQuality(mesh, polygons[items[k]]));
    return worst;
  };
  for (let pass = 0; pass < passes; pass++) {
    for (let v = 0; v < x.length; v++) {
      if (pinned.has(v)) continue;
      const [x0, y0] = [x[v], y[v]];
      let [dx, dy, spread, count] = [0, 0, 0, 0];
      for (let k = starts[v]; k < starts[v + 1]; k++) {
        for (const u of polygons[items[k]]) {
          dx += x[u] - x0;
          dy += y[u] - y0;
          spread += Math.abs(x[u] - x0) + Math.abs(y[u] - y0);
          if (u !== v) count++;
        }
      }
      if (Math.abs(dx) + Math.abs(dy) < 0.005 * spread) continue;
      const before = worstAround(v);
      x[v] += dx / count;
      y[v] += dy / count;
      if (worstAround(v) < before) [x[v], y[v]] = [x0, y0];
    }
  }
}
