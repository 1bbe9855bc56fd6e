import type { FrontTree } from './fronts';
import { entryIndex, type Pattern } from './sparse';

const triangle = (order: number): number => (order * (order + 1)) / 2;

/** Offsets, counted in numbers, of each front's panel (its pivot columns) and remainder (its Schur complement). */
export interface FrontStorage {
  readonly panels: Float64Array;
  readonly remainders: Float64Array;
  readonly size: number;
}

/**
 * Remainders are either all kept, so that a front can be factorised again without its children, or share two stacks,
 * one for each parity of depth in the tree, so that a front never overwrites the children that it reads.
 */
export function planStorage({ rows, pivots, parent, children }: FrontTree, keepRemainders: boolean): FrontStorage {
  const count = pivots.length;
  const panels = new Float64Array(count);
  const remainders = new Float64Array(count);
  const stackOf = new Uint8Array(count);
  if (!keepRemainders) for (let f = count - 1; f >= 0; f--) if (parent[f] >= 0) stackOf[f] = 1 - stackOf[parent[f]];
  const tops = [0, 0];
  const heights = [0, 0];
  let size = 0;
  for (let f = 0; f < count; f++) {
    const order = rows.starts[f + 1] - rows.starts[f];
    const stack = stackOf[f];
    panels[f] = size;
    size += triangle(order) - triangle(order - pivots[f]);
    remainders[f] = tops[stack];
    tops[stack] += triangle(order - pivots[f]);
    heights[stack] = Math.max(heights[stack], tops[stack]);
    if (keepRemainders) continue;
    for (let k = children.starts[f]; k < children.starts[f + 1]; k++) {
      tops[1 - stack] = Math.min(tops[1 - stack], remainders[children.items[k]]);
    }
  }
  for (let f = 0; f < count; f++) remainders[f] += size + stackOf[f] * heights[0];
  return { panels, remainders, size: size + heights[0] + heights[1] };
}

/** How the matrix and the children's remainders enter each front. */
export interface FrontMaps {
  /** Front f takes entries starts[f] up to starts[f + 1] of the next three arrays. */
  readonly starts: Int32Array;
  /** Indices into the matrix's values, of an entry of the lower triangle and of its mirror image. */
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  /** Offsets in the panel. */
  readonly targets: Int32Array;
  /** Parallel to the tree's rows: where each row of a remainder lies in the parent. */
  readonly parentRows: Int32Array;
}

export function mapEntries(pattern: Pattern, { order, rows, pivots, children }: FrontTree): FrontMaps {
  const position = new Int32Array(order.length);
  order.forEach((equation, p) => (position[equation] = p));
  const entries = (pattern.items.length + order.length) / 2;
  const [lower, upper, targets] = [0, 1, 2].map(() => new Int32Array(entries));
  const starts = new Int32Array(pivots.length + 1);
  const parentRows = new Int32Array(rows.items.length);
  const local = new Int32Array(order.length);
  let e = 0;
  for (let f = 0; f < pivots.length; f++) {
    const first = rows.starts[f];
    const size = rows.starts[f + 1] - first;
    for (let i = 0; i < size; i++) local[rows.items[first + i]] = i;
    for (let j = 0; j < pivots[f]; j++) {
      const p = rows.items[first + j];
      const column = order[p];
      for (let k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
        const row = pattern.items[k];
        if (position[row] < p) continue;
        upper[e] = k;
        lower[e] = entryIndex(pattern, row, column);
        targets[e++] = (j * (2 * size - j - 1)) / 2 + local[position[row]];
      }
    }
    starts[f + 1] = e;
    for (let c = children.starts[f]; c < children.starts[f + 1]; c++) {
      const child = children.items[c];
      for (let k = rows.starts[child] + pivots[child]; k < rows.starts[child + 1]; k++)
        parentRows[k] = local[rows.items[k]];
    }
  }
  return { starts, lower, upper, targets, parentRows };
}
