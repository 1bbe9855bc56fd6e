import { distance, distanceToCurve } from '../../model/curve';
import type { Point } from '../../model/geometry';
import { drawnCurves } from '../../model/loops';
import type { Model } from '../../model/model';

/** The cells that a tip needs between itself and a boundary or another tip. */
const CELLS_OF_CLEARANCE = 5;
/** Nearer to a boundary than this share of the cell size, an end is no tip but a mouth. */
const MOUTH = 1e-3;

/**
 * The drawing to mesh for a method that cuts its cracks through the cells. The mesh does not follow them, and is finer
 * only round a tip that would otherwise have no room for its field.
 */
export function withoutSlits(model: Model, size: number): Model {
  const { cracks } = model.geometry;
  const geometry = { ...model.geometry, cracks: [] };
  const sides = drawnCurves(geometry);
  const toSides = (p: Point): number => Math.min(...sides.map((side) => distanceToCurve(side, p)));
  const ends = cracks.flatMap(({ path }) => [path[0], path[path.length - 1]]);
  const isGiven = model.mesh.mapped?.length || model.method.gfem?.globalLocal;
  const tips = isGiven ? [] : ends.filter((end) => toSides(end) > MOUTH * size);
  const round = tips.flatMap((tip) => {
    const room = Math.min(toSides(tip), ...ends.map((end) => distance(end, tip) || Infinity));
    if (room >= CELLS_OF_CLEARANCE * size) return [];
    const corner = (sign: number): Point => [tip[0] + (sign * room) / 2, tip[1] + (sign * room) / 2];
    return { box: [corner(-1), corner(1)] as [Point, Point], size: room / CELLS_OF_CLEARANCE };
  });
  const alongCracks = (model.mesh.refine ?? []).flatMap((zone): (typeof zone)[] => {
    const path = cracks.find(({ name }) => name === zone.on)?.path;
    return path
      ? path.slice(1).map((end, i) => ({ on: { segment: [path[i], end] as [Point, Point] }, size: zone.size }))
      : [zone];
  });
  return { ...model, geometry, mesh: { ...model.mesh, refine: [...alongCracks, ...round] } };
}
