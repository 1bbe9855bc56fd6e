import { distance } from '../../model/curve';
import type { Loop } from '../../model/geometry';
import { loopCurves } from '../../model/loops';
import { shifted, tidy } from './drawing/vectors';
import { coordinates } from './entries';
import { pointsOf, type Pointer, type Tool } from './tool';

/** The circle about the first pointer through the last. */
export function circleOf(pointers: readonly Pointer[]): Loop | undefined {
  const centre = pointers[0].snapped;
  const radius = tidy(distance(centre, pointers[pointers.length - 1].snapped), 10 * Math.hypot(...centre));
  return radius > 0 ? { circle: [...centre, radius] } : undefined;
}

export const circleGesture: Pick<Tool, 'hint' | 'nextHint' | 'entries' | 'preview'> = {
  hint: 'Click the centre, or type its x and y.',
  nextHint: 'Click a point on the circle, or type its radius.',
  entries: ([centre], at) => [
    centre
      ? { fields: [{ label: 'Radius', value: distance(centre, at) }], point: ([r]) => shifted(centre, [r, 0]) }
      : coordinates(at),
  ],
  preview(pointers) {
    const circle = circleOf(pointers);
    return { curves: circle ? loopCurves(circle) : [], points: pointsOf(pointers) };
  },
};
