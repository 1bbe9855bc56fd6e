import { column, real, setReal } from './access';

/** Columns and rows of a packed block, chosen so that it stays in the second-level cache. */
const DEPTH = 128;
const HEIGHT = 256;

/** Copies rows from..to of columns p0..p1 into strips of four rows, times the columns' pivots if `scaled`. */
function pack(out: usize, table: usize, from: i32, to: i32, p0: i32, p1: i32, scaled: bool): void {
  const stride = (<usize>(p1 - p0)) << 5;
  for (let p = p0; p < p1; p++) {
    const source = column(table, p);
    const d = scaled ? real(source, p) : 1;
    const factor = f64x2.splat(d);
    let at = out + ((<usize>(p - p0)) << 5);
    let i = from;
    for (; i + 4 <= to; i += 4, at += stride) {
      const row = source + ((<usize>i) << 3);
      v128.store(at, f64x2.mul(factor, v128.load(row)));
      v128.store(at, f64x2.mul(factor, v128.load(row, 16)), 16);
    }
    if (i < to) for (let k = 0; k < 4; k++) setReal(at, k, i + k < to ? d * real(source, i + k) : 0);
  }
}

function subtractFour(at: usize, low: v128, high: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), low));
  v128.store(at, f64x2.sub(v128.load(at, 16), high), 16);
}

/** Subtracts those of the four values for rows i.. of column j that lie in the triangle. */
function subtractSome(table: usize, i: i32, j: i32, order: i32, low: v128, high: v128): void {
  const c = column(table, j);
  if (i >= j) setReal(c, i, real(c, i) - f64x2.extract_lane(low, 0));
  if (i + 1 >= j && i + 1 < order) setReal(c, i + 1, real(c, i + 1) - f64x2.extract_lane(low, 1));
  if (i + 2 >= j && i + 2 < order) setReal(c, i + 2, real(c, i + 2) - f64x2.extract_lane(high, 0));
  if (i + 3 < order) setReal(c, i + 3, real(c, i + 3) - f64x2.extract_lane(high, 1));
}

/** Subtracts the product of two strips from the 4 × 4 tile at (i, j), keeping the tile in registers. */
function tile(table: usize, a: usize, b: usize, bytes: usize, i: i32, j: i32, order: i32, end: i32): void {
  const zero = f64x2.splat(0);
  let l0 = zero, h0 = zero, l1 = zero, h1 = zero, l2 = zero, h2 = zero, l3 = zero, h3 = zero; // prettier-ignore
  const last = a + bytes;
  do {
    const low = v128.load(a);
    const high = v128.load(a, 16);
    let s = v128.load64_splat(b);
    l0 = f64x2.add(l0, f64x2.mul(low, s));
    h0 = f64x2.add(h0, f64x2.mul(high, s));
    s = v128.load64_splat(b, 8);
    l1 = f64x2.add(l1, f64x2.mul(low, s));
    h1 = f64x2.add(h1, f64x2.mul(high, s));
    s = v128.load64_splat(b, 16);
    l2 = f64x2.add(l2, f64x2.mul(low, s));
    h2 = f64x2.add(h2, f64x2.mul(high, s));
    s = v128.load64_splat(b, 24);
    l3 = f64x2.add(l3, f64x2.mul(low, s));
    h3 = f64x2.add(h3, f64x2.mul(high, s));
    a += 32;
    b += 32;
  } while (a != last);
  if (i > j && i + 4 <= order && j + 4 <= end) {
    const row = (<usize>i) << 3;
    subtractFour(column(table, j) + row, l0, h0);
    subtractFour(column(table, j + 1) + row, l1, h1);
    subtractFour(column(table, j + 2) + row, l2, h2);
    subtractFour(column(table, j + 3) + row, l3, h3);
  } else {
    subtractSome(table, i, j, order, l0, h0);
    if (j + 1 < end) subtractSome(table, i, j + 1, order, l1, h1);
    if (j + 2 < end) subtractSome(table, i, j + 2, order, l2, h2);
    if (j + 3 < end) subtractSome(table, i, j + 3, order, l3, h3);
  }
}

/**
 * Updates columns c0..c1 of one triangle by the eliminated columns p0..c0: own -= own D otherᵀ.
 * `work` holds DEPTH × (HEIGHT + order + 4) numbers.
 */
export function update(own: usize, other: usize, order: i32, p0: i32, c0: i32, c1: i32, work: usize): void {
  for (let p = p0; p < c0; p += DEPTH) {
    const p1 = min(p + DEPTH, c0);
    const strip = (<usize>(p1 - p)) << 5;
    const right = work + strip * <usize>((min(HEIGHT, order - c0) + 3) >> 2);
    pack(right, other, c0, c1, p, p1, true);
    for (let i0 = c0; i0 < order; i0 += HEIGHT) {
      const i1 = min(i0 + HEIGHT, order);
      pack(work, own, i0, i1, p, p1, false);
      for (let j = c0; j < min(c1, i1); j += 4) {
        const b = right + strip * <usize>((j - c0) >> 2);
        for (let i = max(i0, j); i < i1; i += 4) {
          tile(own, work + strip * <usize>((i - i0) >> 2), b, strip, i, j, order, c1);
        }
      }
    }
  }
}
