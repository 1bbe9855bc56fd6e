// Kelvin's solution at two quadrature points at once. Scratch space is counted in such pairs of numbers.
import { real, setReal } from './access';

/** A point is its position, its unit normal, and then its weight times each shape function. */
const HEAD = 6;
/** A pair of points takes this much scratch space: 8 weights, then 27 entries of T and 27 of U, each with room to spare. */
const T = 8;
const U = 38;
const STRIDE = 68;
/** The direction and the normal come first. */
const PAIRS = 6;

function get(array: usize, i: i32): v128 {
  return v128.load(array + ((<usize>i) << 4));
}

function set(array: usize, i: i32, value: v128): void {
  v128.store(array + ((<usize>i) << 4), value);
}

function times(a: f64, b: v128): v128 {
  return f64x2.mul(f64x2.splat(a), b);
}

/** a b + c d */
function twoProducts(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

function addProduct(array: usize, i: i32, a: v128, b: v128): void {
  set(array, i, f64x2.add(get(array, i), f64x2.mul(a, b)));
}

function gather(first: usize, second: usize, i: i32): v128 {
  return f64x2(real(first, i), real(second, i));
}

/** By the series of artanh. The library's own keeps a table in memory, all of which is the caller's. */
function logarithm(x: f64): f64 {
  const bits = reinterpret<i64>(x);
  const exponent = (bits - ((<i64>0x3fe6a09e) << 32)) >> 52;
  const mantissa = reinterpret<f64>(bits - (exponent << 52));
  const s = (mantissa - 1) / (mantissa + 1);
  let sum = 0.0;
  for (let k = 21.0; k > 0; k -= 2) sum = sum * s * s + 1 / k;
  return 2 * s * sum + <f64>exponent * Math.LN2;
}

/** The rows of the displacement, where c = 1 / (4π (d − 1) (1 − ν) r^(d − 1)). */
function writeDisplacements(
  out: usize,
  e: usize,
  n: usize,
  d: i32,
  m: f64,
  c: v128,
  en: v128,
  u: v128,
  own: v128,
): void {
  const skew = times(m, c);
  const radial = times(<f64>d, f64x2.mul(c, en));
  for (let i = 0; i < d; i++) {
    const ei = get(e, i);
    const square = f64x2.mul(ei, ei);
    set(out, U + d * i + i, f64x2.mul(u, f64x2.add(square, own)));
    set(out, T + d * i + i, f64x2.neg(twoProducts(radial, square, skew, en)));
    for (let k = 0; k < i; k++) {
      const ee = f64x2.mul(ei, get(e, k));
      const odd = f64x2.mul(skew, f64x2.sub(f64x2.mul(get(n, i), get(e, k)), f64x2.mul(get(n, k), ei)));
      const even = f64x2.mul(radial, ee);
      set(out, U + d * i + k, f64x2.mul(u, ee));
      set(out, U + d * k + i, f64x2.mul(u, ee));
      set(out, T + d * i + k, f64x2.neg(f64x2.add(odd, even)));
      set(out, T + d * k + i, f64x2.sub(odd, even));
    }
  }
}

/** The row of the strain ij. Its U goes with c / 2μ and its T with c / r, both doubled for an engineering shear. */
function writeStrain(
  out: usize,
  e: usize,
  n: usize,
  d: i32,
  nu: f64,
  i: i32,
  j: i32,
  en: v128,
  ofU: v128,
  ofT: v128,
): void {
  const ei = get(e, i), ej = get(e, j), ni = get(n, i), nj = get(n, j); // prettier-ignore
  const m = f64x2.splat(1 - 2 * nu);
  const same = f64x2.splat(i == j ? 1 : 0);
  const ee = f64x2.mul(ei, ej);
  const deviator = f64x2.sub(times(<f64>d, ee), same);
  const along = twoProducts(f64x2.splat(nu), twoProducts(ni, ej, nj, ei), f64x2.sub(same, times(<f64>d + 2, ee)), en);
  const tByE = times(<f64>d, f64x2.mul(ofT, along));
  const tByN = f64x2.mul(f64x2.mul(ofT, m), deviator);
  const uByE = f64x2.mul(ofU, deviator);
  for (let k = 0; k < d; k++) {
    set(out, U + k, f64x2.mul(uByE, get(e, k)));
    set(out, T + k, twoProducts(tByE, get(e, k), tByN, get(n, k)));
  }
  const lateral = times(<f64>d * nu, en);
  addProduct(out, U + i, ofU, f64x2.mul(m, ej));
  addProduct(out, U + j, ofU, f64x2.mul(m, ei));
  addProduct(out, T + i, ofT, twoProducts(m, nj, lateral, ej));
  addProduct(out, T + j, ofT, twoProducts(m, ni, lateral, ei));
}

function addLanes(array: usize, i: i32, sum: v128, isFirst: bool): void {
  setReal(array, i, (isFirst ? 0 : real(array, i)) + f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
}

/** Sums a kernel times the weights over the pairs, for two nodes and three entries at a time. */
function contract(sums: usize, pairs: usize, end: usize, kernel: i32, nodes: i32, entries: i32, isFirst: bool): void {
  for (let a = 0; a < nodes; a += 2) {
    for (let i = 0; i < entries; i += 3) {
      const none = f64x2.splat(0);
      let a0 = none, a1 = none, a2 = none, b0 = none, b1 = none, b2 = none; // prettier-ignore
      const toEntries = (<usize>(kernel + i - a)) << 4;
      for (let at = pairs + ((<usize>a) << 4); at < end; at += STRIDE << 4) {
        const wa = v128.load(at), wb = v128.load(at, 16); // prettier-ignore
        const k0 = v128.load(at + toEntries), k1 = v128.load(at + toEntries, 16), k2 = v128.load(at + toEntries, 32); // prettier-ignore
        a0 = f64x2.add(a0, f64x2.mul(wa, k0));
        a1 = f64x2.add(a1, f64x2.mul(wa, k1));
        a2 = f64x2.add(a2, f64x2.mul(wa, k2));
        b0 = f64x2.add(b0, f64x2.mul(wb, k0));
        b1 = f64x2.add(b1, f64x2.mul(wb, k1));
        b2 = f64x2.add(b2, f64x2.mul(wb, k2));
      }
      const to = entries * a + i;
      addLanes(sums, to, a0, isFirst);
      addLanes(sums, to + entries, b0, isFirst);
      if (i + 1 == entries) continue;
      addLanes(sums, to + 1, a1, isFirst);
      addLanes(sums, to + 2, a2, isFirst);
      addLanes(sums, to + entries + 1, b1, isFirst);
      addLanes(sums, to + entries + 2, b2, isFirst);
    }
  }
}

/**
 * Sums T, and U unless `G` is 0, times each shape function over some points. `setting` holds the source's x, y and z,
 * then μ, ν and the length in the plane's logarithm. `rows` counts the displacements and any strains after them. The
 * sums start anew if `isFirst`. `work` holds 12 numbers, and 136 more for each two points.
 */
export function integrateKelvin(
  points: usize,
  count: i32,
  nodes: i32,
  d: i32,
  rows: i32,
  setting: usize,
  G: usize,
  H: usize,
  isFirst: bool,
  work: usize,
): void {
  const mu = real(setting, 3), nu = real(setting, 4), length = real(setting, 5); // prettier-ignore
  const e = work, n = work + 48; // prettier-ignore
  const size = (<usize>(HEAD + nodes)) << 3;
  const scale = 1 / (4 * Math.PI * <f64>(d - 1) * (1 - nu));
  const compliance = 1 / (2 * mu);
  let out = work + (PAIRS << 4);
  for (let p = 0; p < count; p += 2, points += 2 * size, out += STRIDE << 4) {
    // A last point that is alone is paired with itself, at no weight.
    const isPair = p + 1 < count;
    const second = isPair ? points + size : points;
    for (let a = 0; a < nodes; a++) set(out, a, f64x2(real(points, HEAD + a), isPair ? real(second, HEAD + a) : 0));
    let square = f64x2.splat(0);
    for (let k = 0; k < d; k++) {
      const gap = f64x2.sub(gather(points, second, k), f64x2.splat(real(setting, k)));
      square = f64x2.add(square, f64x2.mul(gap, gap));
      set(e, k, gap);
      set(n, k, gather(points, second, 3 + k));
    }
    const r = f64x2.sqrt(square);
    const inverse = f64x2.div(f64x2.splat(1), r);
    let en = f64x2.splat(0);
    for (let k = 0; k < d; k++) {
      set(e, k, f64x2.mul(get(e, k), inverse));
      en = f64x2.add(en, f64x2.mul(get(e, k), get(n, k)));
    }
    const c = times(scale, d == 2 ? inverse : f64x2.mul(inverse, inverse));
    const own =
      d == 2 && G
        ? f64x2(logarithm(length * f64x2.extract_lane(inverse, 0)), logarithm(length * f64x2.extract_lane(inverse, 1)))
        : f64x2.splat(1);
    const ofU = times(compliance, c);
    writeDisplacements(out, e, n, d, 1 - 2 * nu, c, en, f64x2.mul(ofU, r), times(3 - 4 * nu, own));
    if (rows == d) continue;
    const ofT = f64x2.mul(c, inverse);
    let row = out + ((<usize>(d * d)) << 4);
    for (let i = 0; i < d; i++, row += (<usize>d) << 4) writeStrain(row, e, n, d, nu, i, i, en, ofU, ofT);
    for (let i = 0; i < d; i++)
      for (let j = i + 1; j < d; j++, row += (<usize>d) << 4)
        writeStrain(row, e, n, d, nu, i, j, en, times(2, ofU), times(2, ofT));
  }
  contract(H, work + (PAIRS << 4), out, T, nodes, d * rows, isFirst);
  if (G) contract(G, work + (PAIRS << 4), out, U, nodes, d * rows, isFirst);
}
