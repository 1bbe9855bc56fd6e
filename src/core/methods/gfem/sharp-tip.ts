import type { Point } from '../../../model/geometry';
import { InputError } from '../../../model/problem';
import { formatPoint } from '../../../model/wording';
import { cornersOf } from '../../mesh/mesh';
import type { CrackIndex, Side, Tip } from './crack';
import type { Setting } from './setting';
import { moduliOf, polarOf, type Moduli, type Polar } from './tip-fields';

/** A tip in an elastic material, with the field around it. */
export class SharpTip {
  readonly moduli: Moduli;
  /** Of its cell. */
  readonly size: number;

  constructor(
    private readonly setting: Setting,
    readonly index: CrackIndex,
    /** 0 at the crack's start, and 1 at its end. */
    readonly end: number,
    readonly tip: Tip,
  ) {
    this.moduli = moduliOf(setting.behaviourOf(tip.cell).bulk.elasticity);
    this.size = setting.host.sizes[tip.cell];
  }

  /** `side` is as the crack sees it. */
  polarAt(p: Point, side: () => Side): Polar {
    return polarOf(this.tip, p, () => (this.end ? side() : side() > 0 ? -1 : 1));
  }

  /** Whether its field jumps only across the crack, in the cells of a node. It does not beyond the crack's other end. */
  reaches(node: number): boolean {
    const { index, setting: { host } } = this; // prettier-ignore
    return host.topology.cellsAt(node).every((cell) => {
      if (cell === index.crack.tips[1 - this.end]?.cell) return false;
      if (index.chains.has(cell)) return true;
      const angles = cornersOf(host.mesh.cells[cell]).map(
        (corner) => this.polarAt(host.positionOf(corner), () => index.sideOfNode(corner)).theta,
      );
      return Math.max(...angles) - Math.min(...angles) < Math.PI;
    });
  }

  refuse(cause: string): never {
    const { at } = this.tip;
    throw new InputError(
      ['geometry', 'cracks', this.index.crack.drawn ?? 0],
      `the tip at ${formatPoint(at)} ${cause}. Refine the mesh around it.`,
      at,
    );
  }
}
