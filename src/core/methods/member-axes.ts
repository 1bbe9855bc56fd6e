import { spaceOf } from '../../model/spaces';
import { cross, minus, unit, type Vector } from '../mesh/vectors';
import type { Specimen } from './specimen';

/**
 * The x, y and z of a member: x along it, and y = e_z × x, or e_y for a member along z, before its roll. In a grillage
 * y is e_z, so that the depth of a section always resists the load.
 */
export function memberAxes({ model, mesh, cellSections }: Specimen, cell: number): [Vector, Vector, Vector] {
  const [a, b] = mesh.cells[cell].nodes.map((node) => [...mesh.coordinates.subarray(3 * node, 3 * node + 3)]);
  const x = unit(minus(b, a));
  if (!spaceOf(model).unknowns.includes('ux')) return [x, [0, 0, 1], cross(x, [0, 0, 1])];
  const z0 = unit(cross(x, Math.hypot(x[0], x[1]) < 1e-6 ? [0, 1, 0] : cross([0, 0, 1], x)));
  const y0 = cross(z0, x);
  const roll = ((model.sections[cellSections[cell]].roll ?? 0) * Math.PI) / 180;
  const y = y0.map((value, k) => Math.cos(roll) * value + Math.sin(roll) * z0[k]);
  return [x, y, cross(x, y)];
}
