import { Grid3x3 } from 'lucide-react';
import { currentModel, edit } from '../../store/document';
import { select, warn } from '../../store/workspace';
import { boxOf, previewBox } from '../box-gesture';
import type { Tool } from '../tool';

export const refineTool: Tool = {
  id: 'refine',
  label: 'Refine the mesh',
  icon: Grid3x3,
  key: 'G',
  step: 'mesh',
  hint: 'Drag a box around where the crack will run.',
  apply(pointers) {
    const box = boxOf(pointers);
    if (!box) return false;
    const { nodes, refine = [], size: usual = Infinity } = currentModel().mesh;
    const size = Number(
      Math.min(usual / 3, Math.sqrt((box[1][0] - box[0][0]) * (box[1][1] - box[0][1])) / 15).toPrecision(1),
    );
    if (nodes) warn({ path: [], message: 'An imported mesh cannot be refined.' });
    else {
      edit((model) => (model.mesh.refine = [...refine, { box, size }]));
      select(['mesh', 'refine', refine.length]);
    }
    return true;
  },
  preview: previewBox,
};
