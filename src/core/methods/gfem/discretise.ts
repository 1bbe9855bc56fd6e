import type { Point } from '../../../model/geometry';
import { listAt } from '../../linalg/sparse';
import { displayMesh } from '../../results/display-mesh';
import type { DisplayMesh } from '../../results/frame';
import type { Discretisation, PointBlock } from '../assembly/discretisation';
import type { Approximation } from './approximation';
import { bulkBlocks, groupOf, interfaceBlocks, steadyingBlock, type Group } from './blocks';
import { SplitPlaces } from './conditions';
import type { CutCrack, Stretch } from './crack';
import type { Setting } from './setting';

/** Where a cell's points are among the blocks. */
export interface Address {
  readonly block: number;
  readonly group: number;
  /** Its first point. */
  readonly start: number;
}

/** A node of a display mesh, in one of the cells or pieces that it belongs to. */
export interface Corner {
  readonly node: number;
  readonly cell: number;
  readonly region: string;
}

/** Values on one side of a crack are fitted from that side alone, unless it is a sliver of less than this share. */
const SLIVER = 0.02;

const displays = new WeakMap<Setting, ReturnType<typeof displayMesh>>();

/** An approximation as blocks of points: first the bulk's, then the steadying springs, then the cohesive cracks'. */
export class EnrichedDiscretisation implements Discretisation {
  readonly specimen: Discretisation['specimen'];
  readonly size: number;
  readonly nodalSize: number;
  readonly blocks: readonly PointBlock[];
  readonly bulkCount: number;
  readonly display: DisplayMesh;
  /** The mesh node of each display node. */
  readonly sources: Int32Array;
  readonly addresses: Address[] = [];
  readonly interfaces = new Map<Stretch, Address>();

  constructor(
    readonly setting: Setting,
    readonly approximation: Approximation,
    readonly cracks: readonly CutCrack[],
  ) {
    const { specimen, host } = setting;
    this.specimen = { ...specimen, places: new SplitPlaces(specimen, approximation) };
    this.size = approximation.size;
    this.nodalSize = 2 * host.nodeSizes.length;
    const drawn = displays.get(setting) ?? displayMesh(specimen.mesh, specimen.cellSections);
    displays.set(setting, drawn);
    [this.display, this.sources] = [drawn.display, drawn.sources];

    const cut = cracks.flatMap(({ stretches }) => stretches.flatMap(({ cell, cohesive }) => (cohesive ? cell : [])));
    const bulk = bulkBlocks(setting, approximation, setting.handsOver ? besideCracks(setting, cracks, cut) : new Set());
    const interfaces = interfaceBlocks(setting, approximation, cracks);
    this.bulkCount = bulk.length;
    this.blocks = [...bulk, steadyingBlock(setting, approximation), ...interfaces.map(({ block }) => block)];
    bulk.forEach(({ cells, pointStarts }, block) =>
      cells.forEach((cell, group) => (this.addresses[cell] = { block, group, start: pointStarts[group] })),
    );
    interfaces.forEach(({ block: { pointStarts }, stretches }, i) =>
      stretches.forEach((stretch, group) =>
        this.interfaces.set(stretch, { block: bulk.length + 1 + i, group, start: pointStarts[group] }),
      ),
    );
  }

  readonly interpolate: Discretisation['interpolate'] = ({ cell, xi }) => {
    const basis = this.approximation.basisOf(cell);
    return { unknowns: basis.unknowns, values: basis.sample(this.setting.host.pointOf(cell, xi)).values };
  };

  unknownAt(node: number): number {
    return 2 * node;
  }

  displacements(u: Float64Array): Float32Array {
    return Float32Array.from({ length: 2 * this.sources.length }, (_, i) => u[2 * this.sources[i >> 1] + (i & 1)]);
  }

  groupOf(cell: number): Group {
    return groupOf(this.setting, this.approximation.basisOf(cell), cell);
  }

  smooth(values: readonly Float64Array[], width: number): Float64Array {
    const { display } = this;
    const corners = display.elements.flatMap((_, cell) =>
      Array.from(listAt(display.cells, cell), (node) => ({ node, cell, region: '' })),
    );
    return this.smoothOnto(display, corners, values, width);
  }

  /** Each node takes the mean of what the linear fits of its cells give there. A cell's corners come together. */
  smoothOnto(
    { positions }: DisplayMesh,
    corners: readonly Corner[],
    values: readonly Float64Array[],
    width: number,
  ): Float64Array {
    const counts = new Int32Array(positions.length / 3);
    for (const { node } of corners) counts[node]++;
    const nodal = new Float64Array(width * counts.length);
    let fit: ((p: Point) => number[]) | undefined;
    corners.forEach(({ node, cell, region }, k) => {
      if (!fit || corners[k - 1].cell !== cell || corners[k - 1].region !== region) fit = this.fitOf(cell, region);
      const { block, start } = this.addresses[cell];
      const own = values[block];
      const shares = fit([positions[3 * node], positions[3 * node + 1]]);
      for (let p = 0; p < shares.length; p++)
        for (let i = 0; i < width; i++) nodal[width * node + i] += (shares[p] / counts[node]) * own[width * (start + p) + i]; // prettier-ignore
    });
    return nodal;
  }

  /** The share of each of a cell's points in the value of a least-squares plane at a position. */
  private fitOf(cell: number, region: string): (p: Point) => number[] {
    const { points } = this.approximation.basisOf(cell).layout;
    const { positions, weights: all } = this.groupOf(cell);
    const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
    const own = all.map((weight, p) => (points[p].region === region ? weight : 0));
    const chosen = sum(own) > SLIVER * sum(all) ? own : all;
    const total = sum(chosen);
    let [x0, y0, xx, xy, yy] = [0, 0, 0, 0, 0];
    positions.forEach(([x, y], p) => {
      x0 += (chosen[p] / total) * x;
      y0 += (chosen[p] / total) * y;
    });
    positions.forEach(([x, y], p) => {
      xx += chosen[p] * (x - x0) ** 2;
      xy += chosen[p] * (x - x0) * (y - y0);
      yy += chosen[p] * (y - y0) ** 2;
    });
    const determinant = xx * yy - xy * xy;
    const inverse = positions.length > 2 && determinant > 1e-8 * (xx + yy) ** 2 ? 1 / determinant : 0;
    return ([x, y]) => {
      const [gx, gy] = [inverse * (yy * (x - x0) - xy * (y - y0)), inverse * (xx * (y - y0) - xy * (x - x0))];
      return positions.map((q, p) => chosen[p] * (1 / total + gx * (q[0] - x0) + gy * (q[1] - y0)));
    };
  }
}

/** The cut cells and their neighbours, but for those that a tip is still to enter. */
function besideCracks({ host }: Setting, cracks: readonly CutCrack[], cut: readonly number[]): Set<number> {
  const cells = host.around(cut);
  const ahead = host.around(cracks.flatMap(({ tips }) => tips.flatMap((tip) => tip?.cell ?? [])));
  return new Set([...cut, ...[...cells].filter((cell) => !ahead.has(cell))]);
}
