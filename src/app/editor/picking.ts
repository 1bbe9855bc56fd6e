import { create } from 'zustand';
import { distance } from '../../model/curve';
import type { Place } from '../../model/place';
import { currentModel } from '../store/document';
import { edgeAt, groupAt, vertexAt } from './features';
import { figureOf } from './place-figure';
import { NOTHING, type Figure, type Pointer } from './tool';

/** What a click on an edge takes. */
export const usePicking = create<{ onEdge: 'edge' | 'point' }>(() => ({ onEdge: 'edge' }));

export function pickPoint({ exact, snapped, reach }: Pointer): Place | undefined {
  const model = currentModel();
  const isOnBody = edgeAt(model, exact, reach) ?? groupAt(model, snapped);
  return vertexAt(model, exact, reach)?.place ?? (isOnBody === undefined ? undefined : { point: snapped });
}

/** A click takes a vertex, an edge or a point; a drag takes a segment. */
export function pickPlace(pointers: readonly Pointer[]): Place | undefined {
  const [from, to = from] = pointers;
  if (distance(from.snapped, to.snapped) > 0) return { segment: [from.snapped, to.snapped] };
  const model = currentModel();
  const edge = usePicking.getState().onEdge === 'edge' ? edgeAt(model, from.exact, from.reach) : undefined;
  // The nodes of an imported mesh are everywhere, so there they do not take precedence.
  return edge && (model.mesh.nodes || !vertexAt(model, from.exact, from.reach)) ? edge.place : pickPoint(from);
}

export const previewOf = (place: Place | undefined): Figure => (place ? figureOf(currentModel(), place) : NOTHING);
