import { Move } from 'lucide-react';
import { translation } from '../drawing/move';
import { minus } from '../drawing/vectors';
import { coordinates, lengthAndAngle, offsets } from '../entries';
import type { Tool } from '../tool';
import { transformGesture } from '../transform-gesture';

export const shiftEntries: Tool['entries'] = ([from], at) =>
  from ? [offsets(['Δx', 'Δy'], from, at), lengthAndAngle(from, at)] : [coordinates(at)];

export const moveTool: Tool = {
  ...transformGesture((from, to) => translation(minus(to, from)), () => false), // prettier-ignore
  id: 'move',
  label: 'Move',
  icon: Move,
  key: 'T',
  hint: 'Click a point to move from. It moves the selection, or everything.',
  nextHint: 'Click where that point goes, or type how far.',
  entries: shiftEntries,
};
