import { column, real, setReal, subtractScaled } from './access';
import { update } from './update';

function finishColumn(own: usize, j: i32, d: f64, order: i32): void {
  const c = column(own, j);
  const inverse = 1 / d;
  setReal(c, j, d);
  let i = j + 1;
  for (; i + 1 < order; i += 2) {
    const at = c + ((<usize>i) << 3);
    v128.store(at, f64x2.mul(v128.load(at), f64x2.splat(inverse)));
  }
  if (i < order) setReal(c, i, real(c, i) * inverse);
}

function eliminateFew(lower: usize, upper: usize, order: i32, from: i32, to: i32, tiny: f64): i32 {
  let negative = 0;
  for (let j = from; j < to; j++) {
    for (let p = from; p < j; p++) {
      const l = column(lower, p);
      const u = column(upper, p);
      subtractScaled(column(lower, j), l, real(l, p) * real(u, j), j, order);
      if (upper != lower) subtractScaled(column(upper, j), u, real(l, p) * real(l, j), j, order);
    }
    let d = real(column(lower, j), j);
    if (abs(d) < tiny) d = tiny;
    if (d < 0) negative++;
    finishColumn(lower, j, d, order);
    if (upper != lower) finishColumn(upper, j, d, order);
  }
  return negative;
}

function updateBoth(lower: usize, upper: usize, order: i32, p0: i32, c0: i32, c1: i32, work: usize): void {
  update(lower, upper, order, p0, c0, c1, work);
  if (upper != lower) update(upper, lower, order, p0, c0, c1, work);
}

/** Halving the columns leaves nearly all the work to the blocked update. */
function eliminateRange(lower: usize, upper: usize, order: i32, from: i32, to: i32, tiny: f64, work: usize): i32 {
  if (to - from <= 6) return eliminateFew(lower, upper, order, from, to, tiny);
  const middle = from + (((to - from + 7) >> 3) << 2);
  const negative = eliminateRange(lower, upper, order, from, middle, tiny, work);
  updateBoth(lower, upper, order, from, middle, to, work);
  return negative + eliminateRange(lower, upper, order, middle, to, tiny, work);
}

/** Eliminates a front's pivots and returns how many are negative. A symmetric front passes one table twice. */
export function eliminate(lower: usize, upper: usize, order: i32, pivots: i32, tiny: f64, work: usize): i32 {
  const negative = eliminateRange(lower, upper, order, 0, pivots, tiny, work);
  if (pivots < order) updateBoth(lower, upper, order, 0, pivots, order, work);
  return negative;
}
