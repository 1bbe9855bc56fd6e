import type { Point } from '../../../model/geometry';
import type { DisplayMesh } from '../../results/frame';
import type { EnrichedDiscretisation } from './discretise';

/** A node of a display mesh, in one of the cells or pieces that it belongs to. */
export interface Corner {
  readonly node: number;
  readonly cell: number;
  readonly region: string;
}

/** Values on one side of a crack are fitted from that side alone, unless it is a sliver of less than this share. */
const SLIVER = 0.02;

/** Each node takes the mean of what the linear fits of its cells give there. */
export class Smoother {
  private readonly nodeCount: number;
  private readonly terms: { node: number; block: number; start: number; shares: number[] }[];

  /** A cell's corners come together. */
  constructor(discretisation: EnrichedDiscretisation, { positions }: DisplayMesh, corners: readonly Corner[]) {
    const counts = new Int32Array((this.nodeCount = positions.length / 3));
    for (const { node } of corners) counts[node]++;
    let fit: ((p: Point) => number[]) | undefined;
    this.terms = corners.map(({ node, cell, region }, k) => {
      if (!fit || corners[k - 1].cell !== cell || corners[k - 1].region !== region)
        fit = fitOf(discretisation, cell, region);
      const { block, start } = discretisation.addresses[cell];
      const shares = fit([positions[3 * node], positions[3 * node + 1]]).map((share) => share / counts[node]);
      return { node, block, start, shares };
    });
  }

  apply(values: readonly Float64Array[], width: number): Float64Array {
    const nodal = new Float64Array(width * this.nodeCount);
    for (const { node, block, start, shares } of this.terms) {
      const own = values[block];
      for (let p = 0; p < shares.length; p++)
        for (let i = 0; i < width; i++) nodal[width * node + i] += shares[p] * own[width * (start + p) + i];
    }
    return nodal;
  }
}

/** The share of each of a cell's points in the value of a least-squares plane at a position. */
function fitOf(discretisation: EnrichedDiscretisation, cell: number, region: string): (p: Point) => number[] {
  const { points } = discretisation.approximation.basisOf(cell).layout;
  const { positions, weights: all } = discretisation.groupOf(cell);
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
  const own = all.map((weight, p) => (points[p].region === region ? weight : 0));
  const chosen = sum(own) > SLIVER * sum(all) ? own : all;
  const total = sum(chosen);
  const [x0, y0] = [0, 1].map((k) => sum(positions.map((q, p) => chosen[p] * q[k])) / total);
  const [xx, xy, yy] = [0, 1, 2].map((j) =>
    sum(positions.map((q, p) => chosen[p] * (j < 2 ? q[0] - x0 : q[1] - y0) * (j ? q[1] - y0 : q[0] - x0))),
  );
  const determinant = xx * yy - xy * xy;
  const inverse = positions.length > 2 && determinant > 1e-8 * (xx + yy) ** 2 ? 1 / determinant : 0;
  return ([x, y]) => {
    const [gx, gy] = [inverse * (yy * (x - x0) - xy * (y - y0)), inverse * (xx * (y - y0) - xy * (x - x0))];
    return positions.map((q, p) => chosen[p] * (1 / total + gx * (q[0] - x0) + gy * (q[1] - y0)));
  };
}
