import { Triangle } from 'lucide-react';
import { currentModel } from '../../store/document';
import { append } from '../../store/edits';
import { onEdge, pickPlace, previewOf } from '../picking';
import type { Tool } from '../tool';
import { usualSupport } from '../usual';

export const supportTool: Tool = {
  id: 'support',
  label: 'Support',
  icon: Triangle,
  key: 'S',
  step: 'conditions',
  hint: 'Click a vertex or an edge, drag along part of one, or type a point.',
  options: [onEdge],
  apply(pointers) {
    const on = pickPlace(pointers);
    if (on) append('supports', usualSupport(currentModel(), on));
    return true;
  },
  preview: (pointers) => previewOf(pickPlace(pointers)),
};
