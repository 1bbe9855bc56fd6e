/** Lists of integers laid end to end: list i is items[starts[i]] up to items[starts[i + 1]]. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** The sorted columns of each row of a square matrix. It is symmetric and holds the diagonal; values need not be. */
export type Pattern = Lists;

export const listCount = (lists: Lists): number => lists.starts.length - 1;

export const listAt = ({ starts, items }: Lists, i: number): Int32Array => items.subarray(starts[i], starts[i + 1]);

export function packLists(lists: readonly ArrayLike<number>[]): Lists {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, i) => (starts[i + 1] = starts[i] + list.length));
  const items = new Int32Array(starts[lists.length]);
  lists.forEach((list, i) => {
    for (let k = 0; k < list.length; k++) items[starts[i] + k] = list[k];
  });
  return { starts, items };
}

/** For each of `size` items, the lists that hold it, in rising order. */
export function invertLists(lists: Lists, size: number): Lists {
  const starts = new Int32Array(size + 1);
  for (let k = 0; k < lists.items.length; k++) starts[lists.items[k] + 1]++;
  for (let i = 0; i < size; i++) starts[i + 1] += starts[i];
  const next = starts.slice();
  const items = new Int32Array(lists.items.length);
  for (let i = 0; i < listCount(lists); i++) {
    for (let k = lists.starts[i]; k < lists.starts[i + 1]; k++) items[next[lists.items[k]]++] = i;
  }
  return { starts, items };
}

/** The pattern in which the equations of each clique are all coupled. */
export function cliquePattern(cliques: Lists, size: number): Pattern {
  const owners = invertLists(cliques, size);
  const seen = new Int32Array(size).fill(-1);
  const starts = new Int32Array(size + 1);
  let items = new Int32Array(17 * size);
  let count = 0;
  for (let row = 0; row < size; row++) {
    if (count + size > items.length) {
      const larger = new Int32Array(2 * items.length);
      larger.set(items);
      items = larger;
    }
    seen[row] = row;
    items[count++] = row;
    for (let k = owners.starts[row]; k < owners.starts[row + 1]; k++) {
      const clique = owners.items[k];
      for (let e = cliques.starts[clique]; e < cliques.starts[clique + 1]; e++) {
        const column = cliques.items[e];
        if (seen[column] !== row) items[count++] = column;
        seen[column] = row;
      }
    }
    starts[row + 1] = count;
  }
  // The pattern is symmetric, so transposing it only sorts its rows.
  return invertLists({ starts, items: items.subarray(0, count) }, size);
}

/** Where entry (row, column), which must be in the pattern, is stored. */
export function entryIndex({ starts, items }: Pattern, row: number, column: number): number {
  let low = starts[row];
  let high = starts[row + 1] - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle] < column) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** y = A x */
export function multiplySparse(
  { starts, items }: Pattern,
  values: Float64Array,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let row = 0; row < y.length; row++) {
    // Two sums, so that one addition need not wait for the one before.
    const end = starts[row + 1];
    let k = starts[row];
    let even = 0;
    let odd = 0;
    for (; k + 1 < end; k += 2) {
      even += values[k] * x[items[k]];
      odd += values[k + 1] * x[items[k + 1]];
    }
    y[row] = even + odd + (k < end ? values[k] * x[items[k]] : 0);
  }
}
