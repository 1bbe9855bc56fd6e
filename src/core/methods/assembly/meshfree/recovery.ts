import { pseudoInverse, type Rows } from '../../../linalg/dense';
import { listAt } from '../../../linalg/sparse';
import { dot } from '../../../linalg/vector';
import { nodePosition } from '../../../mesh/mesh';
import { apart, meanOf, minus, scaled, type Vector } from '../../../mesh/vectors';
import type { DisplayMesh } from '../../../results/frame';
import type { Specimen } from '../../specimen';
import type { Discretisation } from '../discretisation';
import type { Group } from './groups';

/** A node's share in the value of a point. */
interface Shares {
  readonly nodes: number[];
  readonly points: number[];
  readonly weights: number[];
}

/**
 * Carries the values at the points to the display nodes. Each node takes the mean of the groups that `touch` it, by
 * volume. A group with enough points gives its least-squares plane.
 */
export function recoveryOf<G extends Group>(
  { mesh }: Specimen,
  display: DisplayMesh,
  sections: readonly (readonly G[])[],
  touches: (group: G, node: number) => boolean,
): Discretisation['smooth'] {
  const volumes = new Float64Array(display.positions.length / 3);
  const sharesOf = (groups: readonly G[]): Shares => {
    const shares: Shares = { nodes: [], points: [], weights: [] };
    let first = 0;
    for (const group of groups) {
      const { points, cells } = group;
      const volume = points.reduce((sum, { weight }) => sum + weight, 0);
      const extrapolate = planeThrough(points.map(({ position }) => position));
      const seen: number[] = [];
      for (const cell of cells) {
        listAt(display.cells, cell).forEach((shown, a) => {
          const node = mesh.cells[cell].nodes[a];
          if (seen.includes(shown) || !touches(group, node)) return;
          seen.push(shown);
          volumes[shown] += volume;
          extrapolate(nodePosition(mesh, node)).forEach((weight, p) => {
            shares.nodes.push(shown);
            shares.points.push(first + p);
            shares.weights.push(volume * weight);
          });
        });
      }
      first += points.length;
    }
    return shares;
  };
  let blocks: Shares[] | undefined;
  return (values, width) => {
    const nodal = new Float64Array(width * volumes.length);
    (blocks ??= sections.map(sharesOf)).forEach(({ nodes, points, weights }, b) => {
      for (let k = 0; k < nodes.length; k++) {
        const weight = weights[k] / volumes[nodes[k]];
        for (let i = 0; i < width; i++) nodal[width * nodes[k] + i] += weight * values[b][width * points[k] + i];
      }
    });
    return nodal;
  };
}

/** The weights of some points in the value of their best plane at a position. */
function planeThrough(positions: readonly Vector[]): (at: Vector) => number[] {
  if (positions.length <= positions[0].length) return () => positions.map(() => 1 / positions.length);
  const centre = meanOf(positions);
  const size = apart(centre, positions[0]);
  const termsAt = (position: Vector): number[] => [1, ...scaled(minus(position, centre), 1 / size)];
  const fit: Rows = pseudoInverse(positions.map(termsAt));
  return (at) => {
    const terms = termsAt(at);
    return positions.map((_, p) => dot(terms, fit.map((row) => row[p]))); // prettier-ignore
  };
}
