import { takesBars } from '../../model/bars';
import { distance } from '../../model/curve';
import type { Place } from '../../model/place';
import { currentModel } from '../store/document';
import { toleranceOf } from './drawing/parts';
import { edgeAt, groupAt, vertexAt } from './features';
import { choiceOf, type ChoiceOption } from './options';
import { figureOf } from './place-figure';
import { NOTHING, type Figure, type Pointer } from './tool';

export const onEdge: ChoiceOption<'edge' | 'point'> = {
  label: 'A click on an edge takes',
  choices: { edge: 'Whole edge', point: 'Point' },
};

/** A typed position picks only what it is exactly on. */
export const typedReach = (): number => 10 * toleranceOf(currentModel().geometry);

export function pickPoint({ exact, snapped, reach }: Pointer): Place | undefined {
  const model = currentModel();
  const isOnBody = edgeAt(model, exact, reach) ?? groupAt(model, snapped);
  return vertexAt(model, exact, reach)?.place ?? (isOnBody === undefined ? undefined : { point: snapped });
}

/** A click takes a vertex, an edge or a point; a drag takes a segment, and typed coordinates a point. */
export function pickPlace(pointers: readonly Pointer[]): Place | undefined {
  const [from, to = from] = pointers;
  if (distance(from.snapped, to.snapped) > 0) return { segment: [from.snapped, to.snapped] };
  const model = currentModel();
  const edge = choiceOf(onEdge) === 'edge' && !from.typed ? edgeAt(model, from.exact, from.reach) : undefined;
  const vertex = vertexAt(model, from.exact, from.reach)?.point;
  // The nodes of a mesh are everywhere, so only those at the ends of a straight edge take precedence.
  const isEnd =
    edge && vertex && typeof edge.place === 'object' && [edge.curve.a, edge.curve.b].some((p) => !distance(p, vertex));
  return edge && !(model.mesh.nodes ? isEnd : vertex) ? edge.place : pickPoint(from);
}

export const previewOf = (place: Place | undefined): Figure => (place ? figureOf(currentModel(), place) : NOTHING);

/** What a click gives a section to: a bar, a member, or else the region around it. */
export function pickPart({ exact, reach }: Pointer): Place | undefined {
  const model = currentModel();
  const { place, path } = edgeAt(model, exact, reach) ?? {};
  if (path?.[1] !== 'lines') return groupAt(model, exact);
  return takesBars(model) ? model.geometry.lines?.[Number(path[2])].name : place;
}
