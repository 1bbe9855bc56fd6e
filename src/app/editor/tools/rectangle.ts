import { RectangleHorizontal } from 'lucide-react';
import { boxSides } from '../../../model/curve';
import { addLoop } from '../add-loop';
import { boxOf, previewBox } from '../box-gesture';
import type { Tool } from '../tool';

export const rectangleTool: Tool = {
  id: 'rectangle',
  label: 'Rectangle',
  icon: RectangleHorizontal,
  key: 'R',
  step: 'geometry',
  hint: 'Click two opposite corners, or drag.',
  apply(pointers) {
    const box = boxOf(pointers);
    if (box) addLoop(boxSides(box).map(({ a }) => a));
    return box !== undefined;
  },
  preview: previewBox,
};
