import { pruned, withConditionsOfSpace } from './change-conditions';
import { withRotationsOfSpace } from './change-micropolar';
import { distance } from './curve';
import { femSchema } from './fem-options';
import { drawingBounds } from './loops';
import type { Model } from './model';
import { SPACES, spaceOf, type Space } from './spaces';
import { convert } from './units';

/** As deep as the plane body was thick, unless that was only a nominal thickness of 1. */
function usualDepth({ sections, geometry, units }: Model): number {
  const thickness = sections[0]?.thickness ?? 1;
  if (thickness !== 1) return thickness;
  const depth = geometry.regions.length
    ? distance(...drawingBounds(geometry)) / 5
    : convert(50, 'length', 'N-mm', units);
  return Number(depth.toPrecision(1));
}

/** The same problem in another space. A drawing gets a depth, and what was pinned in the plane is pinned along z too. */
export function changeSpace(given: Model, space: Space): Model {
  const { fem } = given.method;
  const model =
    fem && space !== given.space
      ? { ...given, method: { ...given.method, fem: pruned(femSchema, fem, SPACES[space]) } }
      : given;
  const [from, to] = [spaceOf(model).dimension, SPACES[space].dimension];
  if (space !== model.space && (spaceOf(model).kind !== 'continuum' || SPACES[space].kind !== 'continuum')) {
    const isSolid = to === 3 && SPACES[space].kind === 'continuum' && !model.mesh.nodes;
    const geometry = isSolid ? { extrude: { depth: usualDepth(model) }, ...model.geometry } : model.geometry;
    return withConditionsOfSpace({ ...model, space, geometry }, model);
  }
  const next = withRotationsOfSpace({ ...model, space }, model);
  if (from === to || model.mesh.nodes) return next;
  const supports = next.supports.map((support) => {
    const { uz, ...plane } = support;
    if (plane.ux === undefined || plane.uy === undefined || uz) return support;
    return to === 3 ? { ...plane, uz: 0 } : plane;
  });
  const extrude = model.geometry.extrude ?? { depth: usualDepth(model) };
  return { ...next, supports, geometry: { ...model.geometry, extrude } };
}
