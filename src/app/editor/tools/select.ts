import { MousePointer2 } from 'lucide-react';
import { distance, distanceToCurve } from '../../../model/curve';
import { currentModel } from '../../store/document';
import { select } from '../../store/workspace';
import { groupAt } from '../features';
import { itemAt, itemsOf, type Item } from '../items';
import { NOTHING, type Pointer, type Tool } from '../tool';

function itemUnder({ exact, reach }: Pointer): Item | undefined {
  const model = currentModel();
  const touched = itemsOf(model).find((item) => {
    const { points, curves } = item.figure();
    // A symbol stands beside its point.
    return (
      points.some((p) => distance(p, exact) <= 2.5 * reach) ||
      curves.some((curve) => distanceToCurve(curve, exact) <= reach)
    );
  });
  const group = model.geometry.regions.length ? groupAt(model, exact) : undefined;
  return (
    touched ?? itemAt(model, ['geometry', 'regions', model.geometry.regions.findIndex(({ name }) => name === group)])
  );
}

export const selectTool: Tool = {
  id: 'select',
  label: 'Select',
  icon: MousePointer2,
  key: 'V',
  hint: 'Click something to edit it. Drag to pan, scroll to zoom.',
  pans: true,
  apply([pointer]) {
    select(itemUnder(pointer)?.path ?? []);
    return true;
  },
  preview: () => NOTHING,
};
