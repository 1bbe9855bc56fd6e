import { multiply, solveDense, transpose } from '../../../linalg/dense';
import { invertLists, listAt } from '../../../linalg/sparse';
import { meanOf, minus, scaled } from '../../../mesh/vectors';
import type { DisplayMesh } from '../../../results/frame';
import type { Term } from '../../assembly/structure';

/**
 * The moment of a Reissner-Mindlin quadrilateral does not vary towards an edge, where it is often largest. So each node
 * on an edge takes the plane that best fits the means of two rings of cells. These are its weights, by cell.
 */
export function edgeWeights(display: DisplayMesh, isFlat: (cell: number) => boolean): Map<number, Term[]> {
  const { cells, positions, outline } = display;
  const around = invertLists(cells, positions.length / 3);
  const at = (node: number): number[] => [positions[3 * node], positions[3 * node + 1]];
  const weights = new Map<number, Term[]>();
  for (const node of new Set(outline)) {
    const ring = [...listAt(around, node)];
    if (!ring.some(isFlat)) continue;
    const patch = [
      ...new Set(ring.flatMap((cell) => [...listAt(cells, cell)].flatMap((other) => [...listAt(around, other)]))),
    ];
    const arms = patch.map((cell) => minus(meanOf([...listAt(cells, cell)].map(at)), at(node)));
    const size = Math.max(...arms.map((arm) => Math.hypot(...arm)));
    const A = arms.map((arm) => [1, ...scaled(arm, 1 / size)]);
    // Across a single row of cells, the plane is level.
    const normal = multiply(transpose(A), A).map((row, i) => row.with(i, row[i] + (i && 1e-9)));
    const [row] = solveDense(normal, transpose(A));
    weights.set(
      node,
      patch.map((cell, k) => [cell, row[k]]),
    );
  }
  return weights;
}
