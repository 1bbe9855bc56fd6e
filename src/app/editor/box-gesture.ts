import { boundsOf, boxSides, type Box } from '../../model/curve';
import type { Figure, Pointer } from './tool';

/** The box between the first and the last pointer, once it has an area. */
export function boxOf(pointers: readonly Pointer[]): Box | undefined {
  const [min, max] = boundsOf([pointers[0].snapped, pointers[pointers.length - 1].snapped]);
  return min[0] < max[0] && min[1] < max[1] ? [min, max] : undefined;
}

export function previewBox(pointers: readonly Pointer[]): Figure {
  const box = boxOf(pointers);
  return { curves: box ? boxSides(box) : [], points: pointers.map(({ snapped }) => snapped) };
}
