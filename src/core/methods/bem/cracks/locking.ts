import type { Problem } from '../../../../model/problem';
import { formatNumber } from '../../../../model/wording';
import type { Exchange } from '../bands/band-law';
import type { CrackCell } from './cell';

/** A load that has fallen to this share of its peak, and then risen by so much, has met the cells' own stiffness. */
const [FALL, RISE] = [0.8, 1.15];

/** A uniform jump cannot turn, so a bent body stiffens again as its crack opens wide. The user is told when it does. */
export class LockingWatch {
  readonly warnings: Problem[] = [];
  private seen = { peak: 0, trough: Infinity, farthest: 0 };

  restart(): void {
    this.seen = { peak: 0, trough: Infinity, farthest: 0 };
  }

  exchange(swap: Exchange): void {
    const { peak, trough, farthest } = this.seen;
    this.seen = { peak: swap(peak), trough: swap(trough), farthest: swap(farthest) };
  }

  watch({ load, displacement }: { load: number; displacement: number }, cells: readonly CrackCell[]): void {
    const { seen, warnings } = this;
    if (warnings.length || displacement <= seen.farthest || cells.some(({ points }) => points.length > 1)) return;
    seen.farthest = displacement;
    if (load < FALL * seen.peak) seen.trough = Math.min(seen.trough, load);
    if (load > RISE * seen.trough && seen.trough > 0) {
      const message = `the load fell from its peak of ${formatNumber(seen.peak)} to ${formatNumber(seen.trough)}, and rises again. Cells with a uniform jump lock in bending, so do not trust what follows. Use smaller cells, triangles or wedges, or in the plane a linear jump.`;
      warnings.push({ path: ['method', 'bem'], message });
    }
    seen.peak = Math.max(seen.peak, load);
  }
}
