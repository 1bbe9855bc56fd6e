/** The exponents of all the monomials up to a degree, lowest degree first. */
export function exponentsUpTo(dimension: number, degree: number): number[][] {
  const all = (count: number, left: number): number[][] =>
    count
      ? Array.from({ length: left + 1 }, (_, e) => all(count - 1, left - e).map((rest) => [e, ...rest])).flat()
      : [[]];
  const degreeOf = (exponents: number[]): number => exponents.reduce((sum, e) => sum + e, 0);
  return all(dimension, degree).sort((a, b) => degreeOf(a) - degreeOf(b));
}

/** A monomial at x, or its derivative `by` one coordinate. */
export function monomial(exponents: readonly number[], x: ArrayLike<number>, by = -1): number {
  let value = by < 0 ? 1 : exponents[by];
  for (let k = 0; k < exponents.length; k++) for (let e = exponents[k] - (k === by ? 1 : 0); e > 0; e--) value *= x[k];
  return value;
}

/**
 * Overwrites the columns B of normal equations A X = B, both by rows, with X. An unknown that the earlier ones leave
 * undetermined becomes zero, so a fit to too few points drops its highest terms. Returns how many were dropped.
 */
export function solveNormal(A: Float64Array, B: Float64Array, n: number, width: number): number {
  const least = Array.from({ length: n }, (_, j) => 1e-8 * A[n * j + j]);
  for (let j = 0; j < n; j++) {
    for (let i = j + 1; i < n && A[n * j + j] > least[j]; i++) {
      const factor = A[n * j + i] / A[n * j + j];
      for (let k = i; k < n; k++) A[n * i + k] -= factor * A[n * j + k];
      for (let c = 0; c < width; c++) B[width * i + c] -= factor * B[width * j + c];
    }
  }
  let dropped = 0;
  for (let j = n - 1; j >= 0; j--) {
    const isKept = A[n * j + j] > least[j];
    if (!isKept) dropped++;
    for (let c = 0; c < width; c++) {
      let sum = B[width * j + c];
      for (let k = j + 1; k < n; k++) sum -= A[n * j + k] * B[width * k + c];
      B[width * j + c] = isKept ? sum / A[n * j + j] : 0;
    }
  }
  return dropped;
}
