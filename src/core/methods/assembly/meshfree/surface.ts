import { positionAt } from '../../../mesh/mapping';
import type { Mesh } from '../../../mesh/mesh';
import type { Xi } from '../../../mesh/shapes/quadrature';
import type { Vector } from '../../../mesh/vectors';

/** About so many triangles make a surface. */
const TRIANGLES = 3000;

/** Samples a function on a fan of triangles from the middle of each plane cell to its sides, and keeps what is not zero. */
export function surfaceOver(
  mesh: Mesh,
  cells: readonly number[],
  valueAt: (cell: number, side: number, xi: Xi, position: Vector) => number,
): Float64Array {
  const n = Math.max(1, Math.min(8, Math.round(Math.sqrt(TRIANGLES / (3 * cells.length)))));
  const corners: number[] = [];
  for (const cell of cells) {
    const { shape } = mesh.cells[cell];
    shape.facets.forEach(({ nodes: [a, b] }, side) => {
      const grid = Array.from({ length: n + 1 }, (_, i) =>
        Array.from({ length: n + 1 - i }, (_, j) => {
          const xi = shape.domain.centre.map(
            (x, k) => x + (i * (shape.nodes[a][k] - x) + j * (shape.nodes[b][k] - x)) / n,
          );
          const position = positionAt(mesh, mesh.cells[cell], shape.evaluate(xi));
          return [...position, valueAt(cell, side, xi, position)];
        }),
      );
      const add = (...triangle: number[][]): void => {
        if (triangle.some(([, , value]) => Math.abs(value) > 1e-12)) corners.push(...triangle.flat());
      };
      for (let i = 0; i < n; i++) {
        for (let j = 0; i + j < n; j++) {
          add(grid[i][j], grid[i + 1][j], grid[i][j + 1]);
          if (i + j < n - 1) add(grid[i + 1][j], grid[i + 1][j + 1], grid[i][j + 1]);
        }
      }
    });
  }
  return Float64Array.from(corners);
}
