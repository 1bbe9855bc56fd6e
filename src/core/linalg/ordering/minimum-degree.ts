import type { Graph } from './graph';

function countBits(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Reorders a few vertices in place by exact minimum degree. Their neighbours outside count towards the degrees, as
 * they are eliminated later. `local` is scratch space, all −1 before and after.
 */
export function orderByMinimumDegree({ starts, items }: Graph, vertices: Int32Array, local: Int32Array): void {
  const size = vertices.length;
  const known = Array.from(vertices);
  known.forEach((v, i) => (local[v] = i));
  for (const v of vertices) {
    for (let k = starts[v]; k < starts[v + 1]; k++) if (local[items[k]] < 0) local[items[k]] = known.push(items[k]) - 1;
  }
  const words = (known.length + 31) >> 5;
  const reach = new Int32Array(size * words);
  const degrees = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    const v = known[i];
    reach[i * words + (i >> 5)] |= 1 << i;
    for (let k = starts[v]; k < starts[v + 1]; k++) reach[i * words + (local[items[k]] >> 5)] |= 1 << local[items[k]];
    degrees[i] = starts[v + 1] - starts[v] + 1;
  }
  for (let step = 0; step < size; step++) {
    let pivot = 0;
    for (let i = 1; i < size; i++) if (degrees[i] < degrees[pivot]) pivot = i;
    vertices[step] = known[pivot];
    degrees[pivot] = known.length + 1;
    reach[pivot * words + (pivot >> 5)] &= ~(1 << pivot);
    for (let i = 0; i < size; i++) {
      if (!(reach[pivot * words + (i >> 5)] & (1 << i))) continue;
      reach[i * words + (pivot >> 5)] &= ~(1 << pivot);
      degrees[i] = 0;
      for (let w = 0; w < words; w++) degrees[i] += countBits((reach[i * words + w] |= reach[pivot * words + w]));
    }
  }
  for (const v of known) local[v] = -1;
}
