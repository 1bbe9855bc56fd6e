import { dot } from '../../linalg/vector';
import { SHAPE_OF } from '../shapes';
import { apart, cross, minus, type Vector } from '../vectors';

/** The share of a straight tetrahedron's Jacobian that a curved one should keep throughout. */
const ENOUGH = 0.2;
const SWEEPS = 4;

/** Where a curved face cuts into a ten-node tetrahedron, bends its other edges out of the way. It moves `nodes`,
 * and returns one that is still folded. */
export function unfold(
  nodes: Vector[],
  cells: readonly (readonly number[])[],
  isFree: (node: number) => boolean,
): readonly number[] | undefined {
  const volumeOf = ([u, v, w]: readonly Vector[]): number => dot(u, cross(v, w));
  const soundness = (cell: readonly number[]): number => {
    const straight = volumeOf(cell.slice(1, 4).map((node) => minus(nodes[node], nodes[cell[0]])));
    const jacobians = SHAPE_OF.tet10.atQuadrature.map(
      ({ derivatives }) =>
      volumeOf([0, 1, 2].map((j) => [0, 1, 2].map((k) => cell.reduce((sum, node, a) => sum + derivatives[j][a] * nodes[node][k], 0)))), // prettier-ignore
    );
    return Math.min(...jacobians) / straight;
  };
  let folded = cells;
  for (let sweep = 0; sweep < SWEEPS && folded.length; sweep++) {
    const movers = new Set(folded.filter((cell) => soundness(cell) < ENOUGH).flatMap((cell) => cell.slice(4).filter(isFree))); // prettier-ignore
    folded = cells.filter((cell) => cell.some((node) => movers.has(node)));
    for (const node of movers) {
      const around = folded.filter((cell) => cell.includes(node));
      const worst = (): number => Math.min(...around.map(soundness));
      let [best, step] = [worst(), apart(nodes[node], nodes[around[0][0]]) / 8];
      for (let tries = 0; tries < 12 && best < ENOUGH; tries++) {
        const before = best;
        for (let way = 0; way < 6; way++) {
          const from = nodes[node];
          nodes[node] = from.with(way % 3, from[way % 3] + (way < 3 ? step : -step));
          const value = worst();
          if (value > best) best = value;
          else nodes[node] = from;
        }
        if (best === before) step /= 2;
      }
    }
  }
  return folded.find((cell) => soundness(cell) <= 0);
}
