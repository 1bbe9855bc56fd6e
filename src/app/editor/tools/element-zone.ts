import { SquareDashed } from 'lucide-react';
import type { Place } from '../../../model/place';
import { hasNodeFunctions } from '../../meshfree/store';
import { currentModel, edit } from '../../store/document';
import { tell } from '../../store/workspace';
import { boxOf, previewBox } from '../box-gesture';
import { groupAt } from '../features';
import { previewOf } from '../picking';
import type { Pointer, Tool } from '../tool';

function placeOf(pointers: readonly Pointer[]): Place | undefined {
  const box = boxOf(pointers);
  return box ? { box } : groupAt(currentModel(), pointers[0].exact);
}

export const elementZoneTool: Tool = {
  id: 'element-zone',
  label: 'Element zone',
  icon: SquareDashed,
  key: 'Shift+K',
  step: 'mesh',
  offered: 'panel',
  isOffered: hasNodeFunctions,
  hint: 'Drag a box, or click a region, to solve it by finite elements.',
  once: true,
  apply(pointers) {
    const on = placeOf(pointers);
    if (!on) return true;
    edit(({ method }) => {
      if (method.type === 'efg') ((method.efg ??= {}).regions ??= []).push({ on });
      else ((method.spim ??= {}).regions ??= []).push({ on, domains: 'elements' });
    });
    tell('The zone is among the options of the method, under Analysis.');
    return true;
  },
  preview: (pointers) => (pointers.length > 1 ? previewBox(pointers) : previewOf(placeOf(pointers))),
};
