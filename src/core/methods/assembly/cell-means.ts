import type { PointBlock } from './discretisation';

/** A block's points, each once for every cell that it has a part in, with its share of that cell's volume. */
export interface CellShares {
  readonly cells: Int32Array;
  readonly points: Int32Array;
  readonly shares: Float64Array;
}

function volumesIn({ cells, overlaps, pointStarts, weights }: PointBlock): CellShares {
  const [own, points, volumes]: number[][] = [[], [], []];
  const add = (cell: number, p: number, share: number): void => {
    own.push(cell);
    points.push(p);
    volumes.push(share * weights[p]);
  };
  for (let group = 0; group < cells.length; group++) {
    for (let p = pointStarts[group]; p < pointStarts[group + 1]; p++) {
      if (!overlaps) add(cells[group], p, 1);
      else
        for (let k = overlaps.cells.starts[group]; k < overlaps.cells.starts[group + 1]; k++)
          add(overlaps.cells.items[k], p, overlaps.shares[k]);
    }
  }
  return { cells: Int32Array.from(own), points: Int32Array.from(points), shares: Float64Array.from(volumes) };
}

/** By block. A cell may have points of several. */
export function cellSharesOf(blocks: readonly PointBlock[], cellCount: number): CellShares[] {
  const parts = blocks.map(volumesIn);
  const volumes = new Float64Array(cellCount);
  for (const { cells, shares } of parts) for (let k = 0; k < cells.length; k++) volumes[cells[k]] += shares[k];
  for (const { cells, shares } of parts) for (let k = 0; k < cells.length; k++) shares[k] /= volumes[cells[k]];
  return parts;
}

/** Of `width` numbers a point. */
export function addToMeans(
  { cells, points, shares }: CellShares,
  values: Float64Array,
  width: number,
  means: Float32Array,
): void {
  for (let k = 0; k < cells.length; k++) {
    const to = width * cells[k];
    const from = width * points[k];
    for (let i = 0; i < width; i++) means[to + i] += shares[k] * values[from + i];
  }
}
