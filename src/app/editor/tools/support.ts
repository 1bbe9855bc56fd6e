import { Triangle } from 'lucide-react';
import { append } from '../../store/edits';
import { onEdge, pickPlace, previewOf } from '../picking';
import type { Tool } from '../tool';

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
    if (on) append('supports', { on, ux: 0, uy: 0 });
    return true;
  },
  preview: (pointers) => previewOf(pickPlace(pointers)),
};
