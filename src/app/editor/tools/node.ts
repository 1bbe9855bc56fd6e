import { Crosshair } from 'lucide-react';
import { attempt } from '../../store/edits';
import { insertNode } from '../hand-mesh/cloud';
import { pointsOf, type Tool } from '../tool';

export const nodeTool: Tool = {
  id: 'node',
  label: 'Node',
  icon: Crosshair,
  key: 'J',
  suits: ['continuum', 'plate'],
  step: 'mesh',
  offered: 'panel',
  hint: 'Click to place a node, or type its x and y. Inside the mesh, it is joined in.',
  apply([{ snapped }]) {
    attempt((model) => insertNode(model, snapped));
    return true;
  },
  preview: (pointers) => ({ curves: [], points: pointsOf(pointers) }),
};
