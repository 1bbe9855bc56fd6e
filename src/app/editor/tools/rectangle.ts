import { RectangleHorizontal } from 'lucide-react';
import { boxSides } from '../../../model/curve';
import { addLoop, combining } from '../add-loop';
import { boxOf, previewBox } from '../box-gesture';
import { coordinates, offsets } from '../entries';
import type { Tool } from '../tool';

export const rectangleTool: Tool = {
  id: 'rectangle',
  label: 'Rectangle',
  icon: RectangleHorizontal,
  key: 'R',
  suits: ['continuum', 'plate'],
  step: 'geometry',
  hint: 'Click a corner or drag, or type its x and y.',
  nextHint: 'Click the opposite corner, or type the width and the height.',
  once: true,
  options: [combining],
  entries: ([corner], at) => [corner ? offsets(['Width', 'Height'], corner, at) : coordinates(at)],
  apply(pointers) {
    const box = boxOf(pointers);
    if (box) addLoop(boxSides(box).map(({ a }) => a));
    return box !== undefined;
  },
  preview: previewBox,
};
