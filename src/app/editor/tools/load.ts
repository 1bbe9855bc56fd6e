import { ArrowDownToLine } from 'lucide-react';
import type { Place } from '../../../model/place';
import { spaceOf } from '../../../model/spaces';
import { currentModel } from '../../store/document';
import { append } from '../../store/edits';
import { edgeAt, groupAt } from '../features';
import { choiceOf } from '../options';
import { onEdge, pickPlace, previewOf } from '../picking';
import type { Pointer, Tool } from '../tool';
import { usualLoad } from '../usual';

/** A click inside a plate takes its whole region, for a pressure. */
function placeOf(pointers: readonly Pointer[]): Place | undefined {
  const [model, [{ exact, reach, typed }]] = [currentModel(), pointers];
  const isInside = pointers.length === 1 && !typed && choiceOf(onEdge) === 'edge' && !edgeAt(model, exact, reach);
  return spaceOf(model).kind === 'plate' && isInside ? groupAt(model, exact) : pickPlace(pointers);
}

export const loadTool: Tool = {
  id: 'load',
  label: 'Load',
  icon: ArrowDownToLine,
  key: 'L',
  step: 'conditions',
  hint: 'Click a vertex or an edge, drag along part of one, or type a point.',
  options: [onEdge],
  apply(pointers) {
    const on = placeOf(pointers);
    if (on) append('loads', usualLoad(currentModel(), on));
    return true;
  },
  preview: (pointers) => previewOf(placeOf(pointers)),
};
