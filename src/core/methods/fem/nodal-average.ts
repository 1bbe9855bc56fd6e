import type { Rows } from '../../linalg/dense';
import type { DisplayMesh } from '../../results/frame';
import type { PointBlock } from '../assembly/discretisation';

/** Each element extrapolates from its points to its nodes, and each node takes the mean of its elements. */
export class NodalAverage {
  /** One over the number of cells at each display node. */
  readonly shares: Float64Array;
  /** The different extrapolations, by rows and end to end, and where each cell's starts. */
  private readonly table: Float64Array;
  private readonly tableStarts: Int32Array;

  /** An extrapolation has a row for each node and a column for each point. Cells that are alike give the same object. */
  constructor(
    private readonly blocks: readonly PointBlock[],
    private readonly display: DisplayMesh,
    extrapolationOf: (cell: number) => Rows,
  ) {
    const counts = new Float64Array(display.positions.length / 3);
    for (const node of display.cells.items) counts[node]++;
    this.shares = counts.map((count) => 1 / count);
    const table: number[] = [];
    const starts = new Map<Rows, number>();
    this.tableStarts = new Int32Array(display.elements.length).map((_, cell) => {
      const rows = extrapolationOf(cell);
      const start = starts.get(rows) ?? table.length;
      if (start === table.length) for (const row of rows) table.push(...row);
      starts.set(rows, start);
      return start;
    });
    this.table = Float64Array.from(table);
  }

  /** Of `width` numbers a point, given block by block. */
  of(values: readonly Float64Array[], width: number): Float64Array {
    const nodal = new Float64Array(width * this.shares.length);
    this.blocks.forEach((block, b) => {
      for (let i = 0; i < width; i += 3) this.addThree(block, values[b], width, i, nodal);
    });
    return nodal;
  }

  /** Components i to i + 2, as far as there are any. Three at a time share the search for their places. */
  private addThree(block: PointBlock, values: Float64Array, width: number, i: number, nodal: Float64Array): void {
    const { table, tableStarts, shares } = this;
    const { cells, pointStarts } = block;
    const { starts, items } = this.display.cells;
    const second = Math.min(1, width - 1 - i);
    const third = Math.min(2, width - 1 - i);
    for (let group = 0; group < cells.length; group++) {
      const cell = cells[group];
      const first = width * pointStarts[group] + i;
      const end = width * pointStarts[group + 1];
      for (let k = starts[cell], last = starts[cell + 1], at = tableStarts[cell]; k < last; k++) {
        let a = 0, b = 0, c = 0; // prettier-ignore
        for (let p = first; p < end; p += width) {
          const weight = table[at++];
          a += weight * values[p];
          b += weight * values[p + second];
          c += weight * values[p + third];
        }
        const share = shares[items[k]];
        const to = width * items[k] + i;
        nodal[to] += share * a;
        if (second === 1) nodal[to + 1] += share * b;
        if (third === 2) nodal[to + 2] += share * c;
      }
    }
  }
}
