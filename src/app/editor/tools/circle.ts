import { Circle } from 'lucide-react';
import { addLoop, combining } from '../add-loop';
import { circleGesture, circleOf } from '../circle-gesture';
import type { Tool } from '../tool';

export const circleTool: Tool = {
  ...circleGesture,
  id: 'circle',
  label: 'Circle',
  icon: Circle,
  key: 'C',
  suits: ['continuum', 'plate'],
  step: 'geometry',
  once: true,
  options: [combining],
  apply(pointers) {
    const circle = circleOf(pointers);
    if (circle) addLoop(circle);
    return circle !== undefined;
  },
};
