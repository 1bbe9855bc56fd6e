import { integer, real, setReal, subtractScaled } from './access';

/** One front's share of solving L D y = x in place. `rows` are the front's equations. */
export function substituteForward(panel: usize, rows: usize, order: i32, pivots: i32, x: usize, work: usize): void {
  for (let i = 0; i < order; i++) setReal(work, i, real(x, integer(rows, i)));
  let c = panel;
  let j = 0;
  for (; j + 1 < pivots; j += 2) {
    const next = c + ((<usize>(order - j - 1)) << 3);
    const y0 = real(work, j);
    const y1 = real(work, j + 1) - y0 * real(c, j + 1);
    const s0 = f64x2.splat(y0);
    const s1 = f64x2.splat(y1);
    let i = j + 2;
    for (; i + 1 < order; i += 2) {
      const at = (<usize>i) << 3;
      const sum = f64x2.add(f64x2.mul(s0, v128.load(c + at)), f64x2.mul(s1, v128.load(next + at)));
      v128.store(work + at, f64x2.sub(v128.load(work + at), sum));
    }
    if (i < order) setReal(work, i, real(work, i) - y0 * real(c, i) - y1 * real(next, i));
    setReal(work, j, y0 / real(c, j));
    setReal(work, j + 1, y1 / real(next, j + 1));
    c = next + ((<usize>(order - j - 2)) << 3);
  }
  if (j < pivots) {
    subtractScaled(work, c, real(work, j), j + 1, order);
    setReal(work, j, real(work, j) / real(c, j));
  }
  for (let i = 0; i < order; i++) setReal(x, integer(rows, i), real(work, i));
}

/** One front's share of solving U y = x in place. */
export function substituteBackward(panel: usize, rows: usize, order: i32, pivots: i32, x: usize, work: usize): void {
  for (let i = 0; i < order; i++) setReal(work, i, real(x, integer(rows, i)));
  for (let j = pivots - 1; j >= 0; j--) {
    const c = panel + ((<usize>j * <usize>(2 * order - j - 1)) << 2);
    let first = f64x2.splat(0);
    let second = first;
    let i = order;
    // From the far end, so that the entries which were solved last are needed last.
    while (i - 4 > j) {
      i -= 4;
      const at = (<usize>i) << 3;
      first = f64x2.add(first, f64x2.mul(v128.load(c + at), v128.load(work + at)));
      second = f64x2.add(second, f64x2.mul(v128.load(c + at, 16), v128.load(work + at, 16)));
    }
    first = f64x2.add(first, second);
    let y = real(work, j) - f64x2.extract_lane(first, 0) - f64x2.extract_lane(first, 1);
    while (--i > j) y -= real(c, i) * real(work, i);
    setReal(work, j, y);
    setReal(x, integer(rows, j), y);
  }
}
