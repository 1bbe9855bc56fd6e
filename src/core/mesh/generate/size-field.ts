import type { Refinement } from '../../../model/mesh';

/** The wanted length of sides at a position. */
export type SizeField = (x: number, y: number) => number;

/** How fast the size may grow with the distance from a refinement or a small feature. */
export const GRADING = 0.3;

export function sizeField(size: number, refinements: readonly Refinement[]): SizeField {
  return (x, y) => {
    let least = size;
    for (const { box, size: inside } of refinements) {
      const dx = Math.max(box[0][0] - x, 0, x - box[1][0]);
      const dy = Math.max(box[0][1] - y, 0, y - box[1][1]);
      least = Math.min(least, inside + GRADING * Math.sqrt(dx * dx + dy * dy));
    }
    return least;
  };
}
