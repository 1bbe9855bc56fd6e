export interface Eigenpair {
  readonly value: number;
  readonly vector: Float64Array;
}

/** The eigenpairs of a small symmetric matrix, largest first, by Jacobi's rotations. Its rows are overwritten. */
export function symmetricEigenpairs(A: Float64Array[]): Eigenpair[] {
  const n = A.length;
  const vectors = A.map((row, i) => row.map((_, j) => Number(i === j)));
  for (let rotated = true, sweep = 0; rotated && sweep < 60; sweep++) {
    rotated = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const [pp, qq, pq] = [A[p][p], A[q][q], A[p][q]];
        if (!(Math.abs(pq) > 1e-16 * Math.sqrt(Math.abs(pp * qq)))) continue;
        rotated = true;
        const cotangent = (qq - pp) / (2 * pq);
        const t = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(cotangent, 1));
        const c = 1 / Math.hypot(t, 1);
        rotate(A[p], A[q], c, t * c);
        rotate(vectors[p], vectors[q], c, t * c);
        [A[p][p], A[q][q], A[p][q], A[q][p]] = [pp - t * pq, qq + t * pq, 0, 0];
        for (let k = 0; k < n; k++) {
          A[k][p] = A[p][k];
          A[k][q] = A[q][k];
        }
      }
    }
  }
  return vectors.map((vector, i) => ({ value: A[i][i], vector })).sort((a, b) => b.value - a.value);
}

function rotate(x: Float64Array, y: Float64Array, c: number, s: number): void {
  for (let k = 0; k < x.length; k++) {
    const old = x[k];
    x[k] = c * old - s * y[k];
    y[k] = s * old + c * y[k];
  }
}
