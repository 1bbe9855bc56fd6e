import { FlipHorizontal2 } from 'lucide-react';
import { reflection } from '../drawing/move';
import { choiceOf, type ChoiceOption } from '../options';
import type { Tool } from '../tool';
import { transformGesture } from '../transform-gesture';

const original: ChoiceOption<'kept' | 'moved'> = {
  label: 'The original',
  choices: { kept: 'Add a mirror image', moved: 'Flip the original' },
};

export const mirrorTool: Tool = {
  ...transformGesture(reflection, () => choiceOf(original) === 'kept'),
  id: 'mirror',
  label: 'Mirror',
  icon: FlipHorizontal2,
  key: 'Y',
  hint: 'Click a point of the mirror line. It mirrors the selection, or everything.',
  nextHint: 'Click a second point of the line.',
  options: [original],
};
