import { RotateCw } from 'lucide-react';
import { distance } from '../../../model/curve';
import { rotation } from '../drawing/move';
import { angleOf, DEGREE, minus, polar, shifted, tidy } from '../drawing/vectors';
import { coordinates } from '../entries';
import type { Tool } from '../tool';
import { transformGesture } from '../transform-gesture';

export const rotateTool: Tool = {
  ...transformGesture(
    (centre, to) => rotation(centre, Number((angleOf(minus(to, centre)) / DEGREE).toFixed(7)) * DEGREE),
    () => false,
  ),
  id: 'rotate',
  label: 'Rotate',
  icon: RotateCw,
  key: 'Q',
  hint: 'Click the centre to turn about. It turns the selection, or everything.',
  nextHint: 'Click where the x axis turns to, or type the angle, anticlockwise.',
  entries: ([centre], at) => [
    centre
      ? {
          fields: [{ label: 'Angle', value: tidy(angleOf(minus(at, centre)) / DEGREE), isAngle: true }],
          point: ([angle]) =>
            shifted(centre, polar(angle * DEGREE), distance(centre, at) || Math.hypot(...centre) || 1),
        }
      : coordinates(at),
  ],
};
