import { Grid3x3 } from 'lucide-react';
import { drawingArea } from '../../../model/loops';
import type { Place } from '../../../model/place';
import { currentModel, edit } from '../../store/document';
import { select, warn } from '../../store/workspace';
import { boxOf, previewBox } from '../box-gesture';
import { edgeAt, groupAt, vertexAt } from '../features';
import { choiceOf, type ChoiceOption } from '../options';
import { previewOf } from '../picking';
import type { Pointer, Tool } from '../tool';

const inside: ChoiceOption<'point' | 'region'> = {
  label: 'A click inside takes',
  choices: { point: 'Around the point', region: 'Whole region' },
};

function placeOf({ exact, snapped, reach, typed }: Pointer): Place | undefined {
  const model = currentModel();
  const feature = vertexAt(model, exact, reach) ?? (typed ? undefined : edgeAt(model, exact, reach));
  const region = groupAt(model, exact);
  return feature?.place ?? (choiceOf(inside) === 'region' && !typed ? region : { point: snapped });
}

export const refineTool: Tool = {
  id: 'refine',
  label: 'Refine the mesh',
  icon: Grid3x3,
  key: 'G',
  suits: ['continuum', 'plate'],
  step: 'mesh',
  hint: 'Drag a box around where the crack will run, or click a vertex, an edge or a point.',
  options: [inside],
  apply(pointers) {
    const { geometry, mesh } = currentModel();
    const { refine = [], size: usual = Math.sqrt(drawingArea(geometry) / 650) } = mesh;
    const [box, on] = [boxOf(pointers), placeOf(pointers[0])];
    const across = box ? Math.sqrt((box[1][0] - box[0][0]) * (box[1][1] - box[0][1])) / 15 : Infinity;
    const size = Number(Math.min(usual / 3, Math.max(across, usual / 20)).toPrecision(1));
    if (!geometry.regions.length)
      warn({ path: [], message: 'Only the mesh of a drawing can be refined. Subdivide elements instead.' });
    else if (box || on) {
      edit((model) => (model.mesh.refine = [...refine, box ? { box, size } : { on, size }]));
      select(['mesh', 'refine', refine.length]);
    }
    return true;
  },
  preview: (pointers) => (pointers.length > 1 ? previewBox(pointers) : previewOf(placeOf(pointers[0]))),
};
