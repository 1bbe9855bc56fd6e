import { BufferAttribute, BufferGeometry } from 'three';
import type { DisplayMesh } from '../../core/results/frame';

/** Node positions from the first node, moved by `scale` times the displacements. */
export function nodePositions(
  { positions, dimension }: DisplayMesh,
  displacements?: Float32Array,
  scale = 0,
): Float32Array {
  const moved = new Float32Array(positions.length);
  for (let node = 0; 3 * node < positions.length; node++) {
    for (let k = 0; k < dimension; k++)
      moved[3 * node + k] =
        positions[3 * node + k] - positions[k] + scale * (displacements?.[dimension * node + k] ?? 0);
  }
  return moved;
}

export const indexed = (positions: Float32Array, indices: Uint32Array): BufferGeometry =>
  new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1));
