import { Crosshair } from 'lucide-react';
import { attempt } from '../../store/edits';
import { addNode } from '../hand-mesh/cells';
import { pointsOf, type Tool } from '../tool';

export const nodeTool: Tool = {
  id: 'node',
  label: 'Node',
  icon: Crosshair,
  key: 'J',
  suits: ['continuum', 'plate'],
  step: 'mesh',
  offered: 'panel',
  hint: 'Click to place a node, or type its x and y.',
  apply([{ snapped }]) {
    attempt((model) => addNode(model, snapped));
    return true;
  },
  preview: (pointers) => ({ curves: [], points: pointsOf(pointers) }),
};
