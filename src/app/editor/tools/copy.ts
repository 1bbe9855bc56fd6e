import { Copy } from 'lucide-react';
import { translation } from '../drawing/move';
import { minus } from '../drawing/vectors';
import type { Tool } from '../tool';
import { transformGesture } from '../transform-gesture';
import { shiftEntries } from './move';

export const copyTool: Tool = {
  ...transformGesture((from, to) => translation(minus(to, from)), () => true), // prettier-ignore
  id: 'copy',
  label: 'Copy',
  icon: Copy,
  key: 'Shift+T',
  hint: 'Click a point to copy from. It copies the selection, or everything.',
  nextHint: 'Click where that point goes, or type how far.',
  entries: shiftEntries,
};
