import { SquaresSubtract } from 'lucide-react';
import { subtract } from '../drawing/booleans';
import { regionPair } from '../region-pair';
import type { Tool } from '../tool';

export const differenceTool: Tool = {
  ...regionPair(subtract),
  id: 'difference',
  label: 'Difference',
  icon: SquaresSubtract,
  key: 'Shift+U',
  suits: ['continuum', 'plate'],
  hint: 'Click the region to keep.',
  nextHint: 'Click the region to take out of it.',
};
