import { CircleDot } from 'lucide-react';
import { addLoop } from '../add-loop';
import { circleGesture, circleOf } from '../circle-gesture';
import type { Tool } from '../tool';

export const holeTool: Tool = {
  ...circleGesture,
  id: 'hole',
  label: 'Circular hole',
  icon: CircleDot,
  key: 'H',
  suits: ['continuum', 'plate'],
  step: 'geometry',
  once: true,
  apply(pointers) {
    const circle = circleOf(pointers);
    if (circle) addLoop(circle, 'cut');
    return circle !== undefined;
  },
};
