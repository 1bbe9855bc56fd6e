import type { DisplayMesh } from '../../core/results/frame';
import type { Point } from '../../model/geometry';

/** A height at which a line along z meets a face of a cell, as a mean of three nodes. */
export interface Crossing {
  readonly z: number;
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** From the bottom up, through upright bricks. Each interface is met twice, since its two plies have nodes of their own. */
export function crossingsAt({ positions, cells, elements }: DisplayMesh, [x, y]: Point): Crossing[] {
  const byHeight = new Map<number, Crossing[]>();
  for (const cell of elements.keys()) {
    const first = cells.starts[cell];
    const bottom = positions[3 * cells.items[first] + 2];
    for (const triangle of byHeight.has(bottom)
      ? []
      : [
          [0, 1, 2],
          [0, 2, 3],
        ]) {
      // prettier-ignore
      const arms = triangle.map((a) => [positions[3 * cells.items[first + a]] - x, positions[3 * cells.items[first + a] + 1] - y]);
      const areas = arms.map(
        (_, a) => arms[(a + 1) % 3][0] * arms[(a + 2) % 3][1] - arms[(a + 1) % 3][1] * arms[(a + 2) % 3][0],
      );
      const weights = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
      if (weights.some((weight) => weight < -1e-4)) continue;
      const faces = [0, 4].map((offset) => triangle.map((a) => cells.items[first + offset + a]));
      byHeight.set(bottom, faces.map((nodes) => ({ z: positions[3 * nodes[0] + 2], nodes, weights }))); // prettier-ignore
    }
  }
  return [...byHeight].sort(([a], [b]) => a - b).flatMap(([, own]) => own);
}

/** The sides of the elements, from above. */
export function planLines({ positions, edges }: DisplayMesh): Point[][] {
  const top = edges.reduce((most, node) => Math.max(most, positions[3 * node + 2]), -Infinity);
  return Array.from({ length: edges.length / 2 }, (_, e) => [edges[2 * e], edges[2 * e + 1]])
    .filter((ends) => ends.every((node) => positions[3 * node + 2] >= top - 1e-9 * Math.abs(top)))
    .map((ends) => ends.map((node): Point => [positions[3 * node], positions[3 * node + 1]]));
}
