import { GitCommitHorizontal } from 'lucide-react';
import { attempt } from '../../store/edits';
import { insertVertex } from '../drawing/corners';
import { pointsOf, type Tool } from '../tool';

export const vertexTool: Tool = {
  id: 'vertex',
  label: 'Vertex',
  icon: GitCommitHorizontal,
  key: 'I',
  suits: ['continuum', 'plate'],
  step: 'geometry',
  offered: 'panel',
  hint: 'Click an edge to split it with a new vertex.',
  apply([{ snapped }]) {
    attempt((model) => insertVertex(model, snapped));
    return true;
  },
  preview: (pointers) => ({ curves: [], points: pointsOf(pointers) }),
};
