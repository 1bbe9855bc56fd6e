// A full matrix of order n is held by rows. Factorising P A = L U leaves L, with its unit diagonal, below U.
import { integer, real, setReal, subtractScaled } from './access';

/** Of the packed block of U, chosen so that it stays in the second-level cache. */
const DEPTH = 128;
const WIDTH = 256;

function rowOf(matrix: usize, n: i32, i: i32): usize {
  return matrix + ((<usize>i * <usize>n) << 3);
}

function subtractPairs(at: usize, count: i32, low: v128, high: v128): void {
  if (count >= 4) {
    v128.store(at, f64x2.sub(v128.load(at), low));
    v128.store(at, f64x2.sub(v128.load(at, 16), high), 16);
    return;
  }
  setReal(at, 0, real(at, 0) - f64x2.extract_lane(low, 0));
  if (count > 1) setReal(at, 1, real(at, 1) - f64x2.extract_lane(low, 1));
  if (count > 2) setReal(at, 2, real(at, 2) - f64x2.extract_lane(high, 0));
}

/** Subtracts from up to 4 × 4 entries the product of their rows of L, read in place, and a packed strip of U. */
function subtractTile(
  target: usize,
  left: usize,
  strip: usize,
  stride: usize,
  depth: i32,
  rows: i32,
  columns: i32,
): void {
  const second = rows > 1 ? stride : 0;
  const third = rows > 2 ? stride + stride : second;
  const fourth = rows > 3 ? third + stride : third;
  const none = f64x2.splat(0);
  let a0 = none, a1 = none, b0 = none, b1 = none, c0 = none, c1 = none, d0 = none, d1 = none; // prettier-ignore
  for (const end = left + ((<usize>depth) << 3); left != end; left += 8, strip += 32) {
    const u0 = v128.load(strip), u1 = v128.load(strip, 16); // prettier-ignore
    let l = v128.load64_splat(left);
    a0 = f64x2.add(a0, f64x2.mul(l, u0));
    a1 = f64x2.add(a1, f64x2.mul(l, u1));
    l = v128.load64_splat(left + second);
    b0 = f64x2.add(b0, f64x2.mul(l, u0));
    b1 = f64x2.add(b1, f64x2.mul(l, u1));
    l = v128.load64_splat(left + third);
    c0 = f64x2.add(c0, f64x2.mul(l, u0));
    c1 = f64x2.add(c1, f64x2.mul(l, u1));
    l = v128.load64_splat(left + fourth);
    d0 = f64x2.add(d0, f64x2.mul(l, u0));
    d1 = f64x2.add(d1, f64x2.mul(l, u1));
  }
  subtractPairs(target, columns, a0, a1);
  if (rows > 1) subtractPairs(target + second, columns, b0, b1);
  if (rows > 2) subtractPairs(target + third, columns, c0, c1);
  if (rows > 3) subtractPairs(target + fourth, columns, d0, d1);
}

/** A[i0..i1, j0..j1] −= A[i0..i1, p0..p1] A[p0..p1, j0..j1] */
export function subtractProduct(
  a: usize,
  n: i32,
  i0: i32,
  i1: i32,
  j0: i32,
  j1: i32,
  p0: i32,
  p1: i32,
  work: usize,
): void {
  const stride = (<usize>n) << 3;
  for (let p = p0; p < p1; p += DEPTH) {
    const depth = min(DEPTH, p1 - p);
    for (let from = j0; from < j1; from += WIDTH) {
      const to = min(from + WIDTH, j1);
      for (let k = 0; k < depth; k++) {
        const source = rowOf(a, n, p + k);
        for (let j = from; j < to; j++)
          setReal(work, ((j - from) & ~3) * depth + 4 * k + ((j - from) & 3), real(source, j));
      }
      for (let i = i0; i < i1; i += 4) {
        const row = rowOf(a, n, i);
        for (let j = from; j < to; j += 4) {
          const strip = work + ((<usize>((j - from) * depth)) << 3);
          subtractTile(row + ((<usize>j) << 3), row + ((<usize>p) << 3), strip, stride, depth, i1 - i, to - j);
        }
      }
    }
  }
}

/** Turns rows i0..i1 of columns j0..j1 into those of U. */
function reduceRows(a: usize, n: i32, i0: i32, i1: i32, j0: i32, j1: i32, work: usize): void {
  if (i1 - i0 <= 8) {
    for (let i = i0 + 1; i < i1; i++)
      for (let p = i0; p < i; p++) subtractScaled(rowOf(a, n, i), rowOf(a, n, p), real(rowOf(a, n, i), p), j0, j1);
    return;
  }
  const middle = i0 + (((i1 - i0 + 7) >> 3) << 2);
  reduceRows(a, n, i0, middle, j0, j1, work);
  subtractProduct(a, n, middle, i1, j0, j1, i0, middle, work);
  reduceRows(a, n, middle, i1, j0, j1, work);
}

function eliminateColumn(a: usize, n: i32, j: i32, end: i32, pivots: usize): void {
  let best = j;
  let largest = 0.0;
  for (let i = j; i < n; i++) {
    const size = abs(real(rowOf(a, n, i), j));
    if (size > largest) {
      largest = size;
      best = i;
    }
  }
  store<i32>(pivots + ((<usize>j) << 2), best);
  const pivot = rowOf(a, n, j);
  const other = rowOf(a, n, best);
  for (let k = best == j ? n : 0; k < n; k++) {
    const value = real(pivot, k);
    setReal(pivot, k, real(other, k));
    setReal(other, k, value);
  }
  const inverse = 1 / real(pivot, j);
  for (let i = j + 1; i < n; i++) {
    const row = rowOf(a, n, i);
    const factor = real(row, j) * inverse;
    setReal(row, j, factor);
    subtractScaled(row, pivot, factor, j + 1, end);
  }
}

/** Factorises columns from..to with row pivoting, by halves (Toledo 1997). `work` holds DEPTH × WIDTH numbers. */
export function factoriseDense(a: usize, n: i32, from: i32, to: i32, pivots: usize, work: usize): void {
  if (to - from <= 4) {
    for (let j = from; j < to; j++) eliminateColumn(a, n, j, to, pivots);
    return;
  }
  const middle = from + (((to - from + 7) >> 3) << 2);
  factoriseDense(a, n, from, middle, pivots, work);
  reduceRows(a, n, from, middle, middle, to, work);
  subtractProduct(a, n, middle, n, middle, to, from, middle, work);
  factoriseDense(a, n, middle, to, pivots, work);
}

function dotRange(a: usize, b: usize, from: i32, to: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let i = from;
  for (; i + 4 <= to; i += 4) {
    const at = (<usize>i) << 3;
    even = f64x2.add(even, f64x2.mul(v128.load(a + at), v128.load(b + at)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(a + at, 16), v128.load(b + at, 16)));
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (; i < to; i++) sum += real(a, i) * real(b, i);
  return sum;
}

/** Solves in place for `count` vectors that follow each other, in one pass over each triangle. */
export function substituteDense(a: usize, n: i32, pivots: usize, vectors: usize, count: i32): void {
  for (let i = 0; i < n; i++) {
    const swapped = integer(pivots, i);
    for (let c = 0; c < count; c++) {
      const x = rowOf(vectors, n, c);
      const value = real(x, swapped);
      setReal(x, swapped, real(x, i));
      setReal(x, i, value - dotRange(rowOf(a, n, i), x, 0, i));
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    const row = rowOf(a, n, i);
    for (let c = 0; c < count; c++) {
      const x = rowOf(vectors, n, c);
      setReal(x, i, (real(x, i) - dotRange(row, x, i + 1, n)) / real(row, i));
    }
  }
}

/** y = A x, for so many rows of n entries. Four rows at a time keep more of the memory's bandwidth busy. */
export function multiplyDense(a: usize, rows: i32, n: i32, x: usize, y: usize): void {
  const stride = (<usize>n) << 3;
  const even = n & ~1;
  let i = 0;
  for (; i + 4 <= rows; i += 4) {
    let row = rowOf(a, n, i);
    let p = f64x2.splat(0), q = p, r = p, s = p; // prettier-ignore
    for (let at = x, end = x + ((<usize>even) << 3); at != end; at += 16, row += 16) {
      const pair = v128.load(at);
      p = f64x2.add(p, f64x2.mul(pair, v128.load(row)));
      q = f64x2.add(q, f64x2.mul(pair, v128.load(row + stride)));
      r = f64x2.add(r, f64x2.mul(pair, v128.load(row + 2 * stride)));
      s = f64x2.add(s, f64x2.mul(pair, v128.load(row + 3 * stride)));
    }
    for (let k = 0; k < 4; k++) {
      const sum = k == 0 ? p : k == 1 ? q : k == 2 ? r : s;
      setReal(
        y,
        i + k,
        f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1) + dotRange(rowOf(a, n, i + k), x, even, n),
      );
    }
  }
  for (; i < rows; i++) setReal(y, i, dotRange(rowOf(a, n, i), x, 0, n));
}
