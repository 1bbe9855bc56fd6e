import { listAt } from '../../linalg/sparse';
import { displayMesh } from '../../results/display-mesh';
import type { DisplayMesh } from '../../results/frame';
import type { Discretisation, PointBlock } from '../assembly/discretisation';
import type { Approximation } from './approximation';
import { bulkBlocks, groupOf, interfaceBlocks, steadyingBlock, type Group } from './blocks';
import { SplitPlaces } from './conditions';
import type { CutCrack, Stretch } from './crack';
import type { Setting } from './setting';
import { Smoother } from './smoother';

/** Where a cell's points are among the blocks. */
export interface Address {
  readonly block: number;
  readonly group: number;
  /** Its first point. */
  readonly start: number;
}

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
  private smoother: Smoother | undefined;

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
    this.smoother ??= new Smoother(
      this,
      display,
      display.elements.flatMap((_, cell) =>
        Array.from(listAt(display.cells, cell), (node) => ({ node, cell, region: '' })),
      ),
    );
    return this.smoother.apply(values, width);
  }
}

/** The cut cells and their neighbours, but for those that a tip is still to enter. */
function besideCracks({ host }: Setting, cracks: readonly CutCrack[], cut: readonly number[]): Set<number> {
  const cells = host.around(cut);
  const ahead = host.around(cracks.flatMap(({ tips }) => tips.flatMap((tip) => tip?.cell ?? [])));
  return new Set([...cut, ...[...cells].filter((cell) => !ahead.has(cell))]);
}
