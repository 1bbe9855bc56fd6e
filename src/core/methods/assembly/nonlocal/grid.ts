import type { Mesh } from '../../../mesh/mesh';

/** Items sorted into cubic cells, to find those within a cell's size of a place. */
export class Grid {
  private readonly cells = new Map<number, number[]>();

  private readonly size: number;
  private readonly dimension: number;

  /** However short the reach, the body is no more than about a thousand cells across. */
  constructor(reach: number, { dimension, tolerance }: Mesh) {
    this.size = Math.max(reach, 100 * tolerance);
    this.dimension = dimension;
  }

  /** Files an item under every cell that its box touches. */
  add(item: number, low: ArrayLike<number>, high: ArrayLike<number> = low): void {
    this.visit(low, high, 0, (key) => {
      const items = this.cells.get(key);
      if (items) items.push(item);
      else this.cells.set(key, [item]);
    });
  }

  /** Lists that hold every item within the size of a place, among others. */
  near(place: ArrayLike<number>): number[][] {
    const found: number[][] = [];
    this.visit(place, place, 1, (key) => {
      const items = this.cells.get(key);
      if (items && !found.includes(items)) found.push(items);
    });
    return found;
  }

  /** Cells that are a thousand apart share a key, which costs time and nothing else. */
  private visit(low: ArrayLike<number>, high: ArrayLike<number>, margin: number, use: (key: number) => void): void {
    const range = (k: number): [number, number] =>
      k < this.dimension ? [Math.floor(low[k] / this.size) - margin, Math.floor(high[k] / this.size) + margin] : [0, 0];
    const [[x0, x1], [y0, y1], [z0, z1]] = [range(0), range(1), range(2)];
    for (let x = x0; x <= x1; x++)
      for (let y = y0; y <= y1; y++)
        for (let z = z0; z <= z1; z++) use((x & 1023) | ((y & 1023) << 10) | ((z & 1023) << 20));
  }
}
