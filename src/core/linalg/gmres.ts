import { addScaled, dot, norm } from './vector';

/** The generalised minimal residual method of Saad and Schultz (1986), without restarts. It keeps its vectors. */
export class Gmres {
  private readonly basis: Float64Array[] = [];

  /**
   * Overwrites b with the x that brings A x nearest to it within `limit` products, stopping once the residual is below
   * `tolerance` times b. Returns the number of products.
   */
  solve(
    multiply: (x: Float64Array, product: Float64Array) => void,
    b: Float64Array,
    tolerance: number,
    limit: number,
  ): number {
    const vector = (k: number): Float64Array => (this.basis[k] ??= new Float64Array(b.length));
    const size = norm(b);
    if (!(size > 0)) return 0;
    addScaled(vector(0).fill(0), 1 / size, b);
    // Givens rotations keep the Hessenberg matrix triangular, and the last of `rest` is the residual.
    const columns: number[][] = [];
    const rotations: [number, number][] = [];
    const rest = [size];
    for (let k = 0; k < limit && Math.abs(rest[k]) > tolerance * size; k++) {
      const next = vector(k + 1);
      multiply(vector(k), next);
      const column: number[] = [];
      for (let j = 0; j <= k; j++) addScaled(next, -(column[j] = dot(next, vector(j))), vector(j));
      const length = norm(next);
      for (let i = 0; length > 0 && i < next.length; i++) next[i] /= length;
      rotations.forEach(([c, s], j) => {
        [column[j], column[j + 1]] = [c * column[j] + s * column[j + 1], c * column[j + 1] - s * column[j]];
      });
      const diagonal = Math.hypot(column[k], length);
      const [c, s] = (rotations[k] = [column[k] / diagonal, length / diagonal]);
      column[k] = diagonal;
      columns.push(column);
      rest.splice(k, 1, c * rest[k], -s * rest[k]);
    }
    b.fill(0);
    for (let k = columns.length - 1; k >= 0; k--) {
      const y = rest[k] / columns[k][k];
      for (let j = 0; j < k; j++) rest[j] -= y * columns[k][j];
      addScaled(b, y, vector(k));
    }
    return columns.length;
  }
}
