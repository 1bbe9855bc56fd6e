import { SquaresUnite } from 'lucide-react';
import { unite } from '../drawing/booleans';
import { regionPair } from '../region-pair';
import type { Tool } from '../tool';

export const unionTool: Tool = {
  ...regionPair(unite),
  id: 'union',
  label: 'Union',
  icon: SquaresUnite,
  key: 'U',
  suits: ['continuum', 'plate'],
  hint: 'Click the region whose name and material are to stay.',
  nextHint: 'Click the region to join to it.',
};
