import { roundCone } from './cone';
import type { Criterion } from './criterion';

/** √(3 J₂) ≤ Y */
export const vonMises = ({ fy }: { fy: number }): Criterion => ({
  strength: fy,
  omega: 1,
  ...roundCone(Math.sqrt(3 / 2), 0, 0),
});
