import { ArrowDownToLine } from 'lucide-react';
import { convert } from '../../../model/units';
import { currentModel } from '../../store/document';
import { append, freshName } from '../../store/edits';
import { onEdge, pickPlace, previewOf } from '../picking';
import type { Tool } from '../tool';

export const loadTool: Tool = {
  id: 'load',
  label: 'Load',
  icon: ArrowDownToLine,
  key: 'L',
  step: 'conditions',
  hint: 'Click a vertex or an edge, drag along part of one, or type a point.',
  options: [onEdge],
  apply(pointers) {
    const on = pickPlace(pointers);
    const { loads, units } = currentModel();
    const name = freshName('load', loads.map((load) => load.name)); // prettier-ignore
    if (on) append('loads', { name, on, force: [0, -Number(convert(1000, 'force', 'N-mm', units).toPrecision(1))] });
    return true;
  },
  preview: (pointers) => previewOf(pickPlace(pointers)),
};
