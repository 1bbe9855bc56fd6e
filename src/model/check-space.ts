import { DISPLACEMENTS } from './conditions';
import { drawingBounds } from './loops';
import { isImported } from './mesh';
import type { Model } from './model';
import { QUANTITIES } from './monitor';
import { describePlace, positionsOf, type Place } from './place';
import type { Path, Problem } from './problem';
import { spaceOf } from './spaces';
import { formatNumber, quote } from './wording';

/** Whatever a model asks for that its space does not have, or leaves out that its space needs. */
export function* misfitsOfSpace(model: Model, places: readonly [Place, Path][]): Generator<Problem> {
  yield* misfitBody(model);
  yield* misfitComponents(model);
  for (const [place, path] of places) {
    const cause = misfitOfPlace(model, place);
    if (cause) yield { path, message: `${describePlace(place)} ${cause}` };
  }
}

function* misfitBody(model: Model): Generator<Problem> {
  const { geometry, mesh } = model;
  const { dimension, breadth } = spaceOf(model);
  if (isImported(mesh) || !geometry.regions.length) return;
  if (dimension === 3 && !geometry.extrude)
    yield { path: ['geometry', 'extrude'], message: 'is missing. A drawing needs a depth to become a solid.' };
  const [min, max] = drawingBounds(geometry);
  if (breadth === 'ring' && min[0] < -1e-9 * (max[0] - min[0]))
    yield { path: ['geometry'], message: crossesAxis(min[0]) };
}

export const crossesAxis = (x: number): string =>
  `reaches x = ${formatNumber(x)}, but x is the radius of an axisymmetric body. Keep only the half with x ≥ 0.`;

function* misfitComponents(model: Model): Generator<Problem> {
  const { unknowns, dimension } = spaceOf(model);
  const lacks = (what: string, path: Path): Problem => ({
    path,
    message: `a model in ${quote(model.space)} has no ${what}. Remove it, or change the space.`,
  });
  const foreign = DISPLACEMENTS.filter((field) => !unknowns.includes(field));
  for (const [i, support] of model.supports.entries())
    for (const field of foreign) if (support[field] !== undefined) yield lacks(field, ['supports', i, field]);
  for (const [i, { spring }] of model.supports.entries())
    if (dimension < 3 && spring?.[2]) yield lacks('spring along z', ['supports', i, 'spring']);
  for (const [i, load] of model.loads.entries()) {
    for (const field of foreign)
      if (load.displacement?.[field] !== undefined) yield lacks(field, ['loads', i, 'displacement', field]);
    if (dimension === 3) continue;
    for (const key of ['force', 'traction', 'lineLoad', 'gravity'] as const)
      if (load[key]?.[2]) yield lacks('component along z', ['loads', i, key]);
    if (Array.isArray(load.moment) && (load.moment[0] || load.moment[1]))
      yield lacks('moment about x or y', ['loads', i, 'moment']);
    if (Array.isArray(load.initialStrain) && load.initialStrain.slice(4).some(Boolean))
      yield lacks('shear out of its plane', ['loads', i, 'initialStrain']);
  }
  for (const [i, { quantity }] of model.monitors.entries()) {
    const { kind, component } = QUANTITIES[quantity];
    if (kind !== 'stress' && foreign.some((field) => field === `u${component}`))
      yield lacks(quantity, ['monitors', i, 'quantity']);
  }
}

function misfitOfPlace(model: Model, place: Place): string | undefined {
  if (typeof place === 'string') return undefined;
  const depths = positionsOf(place).map(([, , z]) => z);
  if (spaceOf(model).dimension === 2) {
    const spatial = place.end ?? place.through ?? depths.some((z) => (place.box ? z !== undefined : z));
    return spatial ? `is a place in a solid, and the space is ${quote(model.space)}. Give it in x and y.` : undefined;
  }
  if (!isImported(model.mesh)) return undefined;
  if (place.end) return 'is at an end of an extrusion, and the mesh is imported. Give it in x, y and z.';
  return depths.includes(undefined) ? 'needs a z as well, since the solid is not extruded from a drawing.' : undefined;
}
