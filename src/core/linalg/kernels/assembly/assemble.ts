import { column, integer, real, setReal } from './access';

/** Clears a front and fills its table. The first `pivots` columns live in `panel`, the others in `remainder`. */
export function tabulateColumns(table: usize, panel: usize, remainder: usize, order: i32, pivots: i32): void {
  let at = panel;
  for (let j = 0; j < order; j++) {
    if (j == pivots) {
      memory.fill(panel, 0, at - panel);
      at = remainder;
    }
    store<usize>(table + ((<usize>j) << 2), at - ((<usize>j) << 3));
    at += (<usize>(order - j)) << 3;
  }
  const start = pivots < order ? remainder : panel;
  memory.fill(start, 0, at - start);
}

export function addEntries(panel: usize, values: usize, sources: usize, targets: usize, from: i32, to: i32): void {
  for (let e = from; e < to; e++) setReal(panel, integer(targets, e), real(values, integer(sources, e)));
}

/** Whether any entry a[first[e]] differs from b[second[e]]. */
export function compareEntries(a: usize, first: usize, b: usize, second: usize, from: i32, to: i32): bool {
  for (let e = from; e < to; e++) if (real(a, integer(first, e)) != real(b, integer(second, e))) return true;
  return false;
}

/** Adds a child's packed remainder to a front; `rows` are the child's rows within the front. */
export function extendAdd(table: usize, remainder: usize, rows: usize, order: i32): void {
  let at = remainder;
  for (let j = 0; j < order; j++) {
    const target = column(table, integer(rows, j));
    let i = j;
    while (i < order) {
      const row = integer(rows, i);
      const entry = target + ((<usize>row) << 3);
      if (i + 1 < order && integer(rows, i + 1) == row + 1) {
        v128.store(entry, f64x2.add(v128.load(entry), v128.load(at)));
        i += 2;
        at += 16;
      } else {
        store<f64>(entry, load<f64>(entry) + load<f64>(at));
        i++;
        at += 8;
      }
    }
  }
}
