export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const norm = (a: ArrayLike<number>): number => Math.sqrt(dot(a, a));

/** y += a x */
export function addScaled(y: Float64Array, a: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += a * x[i];
}

/** z = y + a x */
export function setSum(z: Float64Array, y: Float64Array, a: number, x: Float64Array): void {
  for (let i = 0; i < z.length; i++) z[i] = y[i] + a * x[i];
}

export function largestMagnitude(a: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i]));
  return largest;
}

/** y = A x, for a small matrix stored by rows. */
export function multiplyFlat(A: Float64Array, x: Float64Array, y: Float64Array): void {
  const n = x.length;
  for (let i = 0; i < y.length; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += A[n * i + j] * x[j];
    y[i] = sum;
  }
}

/** x *= a */
export function scale(x: Float64Array, a: number): void {
  for (let i = 0; i < x.length; i++) x[i] *= a;
}

export const weightedNorm = (x: Float64Array, weights?: Float64Array): number =>
  norm(weights ? x.map((value, i) => value * weights[i]) : x);
