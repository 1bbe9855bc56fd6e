import { SquareRoundCorner } from 'lucide-react';
import { currentModel } from '../../store/document';
import { attempt } from '../../store/edits';
import { fillet } from '../drawing/corners';
import { refuseEdit } from '../drawing/parts';
import { vertexAt } from '../features';
import { lengthOf, type LengthOption } from '../options';
import type { Tool } from '../tool';

const radius: LengthOption = { label: 'Fillet radius', share: 0.04 };

export const filletTool: Tool = {
  id: 'fillet',
  label: 'Fillet',
  icon: SquareRoundCorner,
  key: 'O',
  suits: ['continuum', 'plate'],
  step: 'geometry',
  offered: 'panel',
  hint: 'Set the radius above, then click each corner to round.',
  picks: true,
  options: [radius],
  apply([{ exact, reach }]) {
    attempt((model) => {
      const corner = vertexAt(model, exact, 2 * reach);
      return corner?.path[1] === 'regions'
        ? fillet(model, corner.point, lengthOf(radius))
        : refuseEdit('Click a corner.');
    });
    return true;
  },
  preview([{ exact, reach }]) {
    const corner = vertexAt(currentModel(), exact, 2 * reach);
    return { curves: [], points: corner ? [corner.point] : [] };
  },
};
