import { CircleDot } from 'lucide-react';
import { distance } from '../../../model/curve';
import type { Loop } from '../../../model/geometry';
import { loopCurves } from '../../../model/loops';
import { warn } from '../../store/workspace';
import { addHole } from '../add-loop';
import type { Pointer, Tool } from '../tool';

function circleOf(pointers: readonly Pointer[]): Loop | undefined {
  const centre = pointers[0].snapped;
  const radius = Number(distance(centre, pointers[pointers.length - 1].snapped).toPrecision(12));
  return radius > 0 ? { circle: [...centre, radius] } : undefined;
}

export const holeTool: Tool = {
  id: 'hole',
  label: 'Circular hole',
  icon: CircleDot,
  key: 'H',
  step: 'geometry',
  hint: 'Click the centre, then a point on the circle.',
  apply(pointers) {
    const circle = circleOf(pointers);
    if (circle && !addHole(circle))
      warn({ path: [], message: 'A hole has to lie wholly inside a region.', at: pointers[0].snapped });
    return circle !== undefined;
  },
  preview(pointers) {
    const circle = circleOf(pointers);
    return { curves: circle ? loopCurves(circle) : [], points: pointers.map(({ snapped }) => snapped) };
  },
};
