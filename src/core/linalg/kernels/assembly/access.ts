export function real(array: usize, i: i32): f64 {
  return load<f64>(array + ((<usize>i) << 3));
}

export function setReal(array: usize, i: i32, value: f64): void {
  store<f64>(array + ((<usize>i) << 3), value);
}

export function integer(array: usize, i: i32): i32 {
  return load<i32>(array + ((<usize>i) << 2));
}

export function column(table: usize, j: i32): usize {
  return load<usize>(table + ((<usize>j) << 2));
}

/** y[i] -= a x[i] for from ≤ i < to. */
export function subtractScaled(y: usize, x: usize, a: f64, from: i32, to: i32): void {
  const factor = f64x2.splat(a);
  let i = from;
  for (; i + 1 < to; i += 2) {
    const at = (<usize>i) << 3;
    v128.store(y + at, f64x2.sub(v128.load(y + at), f64x2.mul(factor, v128.load(x + at))));
  }
  if (i < to) setReal(y, i, real(y, i) - a * real(x, i));
}
