import type { YieldControl } from '../../../../model/hybrid-options';
import { addScaled } from '../../../linalg/vector';
import { compositeRule, type Basis } from '../bases/basis';
import { valueAt, type CellMap } from '../cell-map';

const binomial = (n: number, k: number): number => (k ? (n * binomial(n - 1, k - 1)) / k : 1);

const pairOf = (i: number, j: number): number => (i > j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i) | 0;

/** A function of the field of plastic multipliers: a pulse, or a Bernstein polynomial on one cell. */
export interface Place {
  readonly volume: number;
  /** The points of the grid that it is a mean over, with their shares. */
  readonly points: readonly (readonly [point: number, share: number])[];
}

/** The points of a quadrilateral at which the yield function is sampled, and the places in which its mean is controlled. */
export class ControlGrid {
  readonly places: Place[];
  /** The middles of the places along one axis. */
  readonly middles: number[];
  /** The functions of the stress at each point along one axis. */
  private readonly S: Float64Array[];
  /** Their products, each pair once. */
  private readonly pairs: Float64Array[];

  constructor(map: CellMap, basis: Basis, { at, divisions, degree }: YieldControl, depth: number) {
    const inCell = at === 'points' ? degree + 1 : degree + 3;
    const rule = compositeRule(divisions, inCell);
    const xs = rule.map(({ xi }) => xi[0]);
    const line = Array.from({ length: divisions * (degree + 1) }, (_, i) => {
      const [cell, k] = [Math.floor(i / (degree + 1)), i % (degree + 1)];
      if (at === 'points') return [[i, rule[i].weight]];
      return Array.from({ length: inCell }, (_, g) => {
        const p = inCell * cell + g;
        const t = (divisions * (xs[p] + 1)) / 2 - cell;
        return [p, rule[p].weight * binomial(degree, k) * t ** k * (1 - t) ** (degree - k)];
      });
    });
    this.S = xs.map((x) => basis.values(x));
    this.pairs = this.S.map((values) =>
      Float64Array.from(
        [...values].flatMap((value, i) => [...values.subarray(0, i + 1)].map((other) => value * other)),
      ),
    );
    this.middles = line.map(
      (own) => own.reduce((sum, [p, w]) => sum + w * xs[p], 0) / own.reduce((sum, [, w]) => sum + w, 0),
    );
    this.places = line.flatMap((first) =>
      line.map((second) => {
        const points = first.flatMap(([p, v]) =>
          second.map(([q, w]) => [xs.length * p + q, v * w * valueAt(map.volume, [xs[p], xs[q]])]),
        );
        const volume = points.reduce((sum, [, weight]) => sum + weight, 0);
        return { volume: depth * volume, points: points.map(([point, weight]) => [point, weight / volume] as const) };
      }),
    );
  }

  get size(): number {
    return this.S.length ** 2;
  }

  /** One component of the stress at every point, from its weights. */
  sample(X: Float64Array): Float64Array {
    const { S } = this;
    const m = S[0].length;
    const [values, half] = [new Float64Array(this.size), new Float64Array(m)];
    S.forEach((first, p) => {
      half.fill(0);
      for (let i = 0; i < m; i++) for (let j = 0; j < m; j++) half[j] += first[i] * X[m * i + j];
      for (let q = 0; q < S.length; q++) for (let j = 0; j < m; j++) values[S.length * p + q] += half[j] * S[q][j];
    });
    return values;
  }

  /** Adds a multiple of the stress functions at a point to a row, from `at` on. */
  addFunctions(row: Float64Array, at: number, point: number, factor: number): void {
    const { S } = this;
    const [first, second] = [S[Math.floor(point / S.length)], S[point % S.length]];
    for (let i = 0; factor !== 0 && i < first.length; i++)
      for (let j = 0, left = factor * first[i]; j < second.length; j++) row[at++] += left * second[j];
  }

  /** Adds Σ weights · Sᵀ S over the points to the block of a matrix that starts at `at`, one axis at a time. */
  addProducts(matrix: Float64Array, at: number, order: number, weights: Float64Array): void {
    const { pairs } = this;
    if (!weights.some(Boolean)) return;
    const [m, count] = [this.S[0].length, pairs[0].length];
    const [inner, sums] = [new Float64Array(count), new Float64Array(count * count)];
    for (let p = 0; p < pairs.length; p++) {
      const own = weights.subarray(pairs.length * p, pairs.length * (p + 1));
      if (!own.some(Boolean)) continue;
      inner.fill(0);
      for (let q = 0; q < pairs.length; q++) if (own[q] !== 0) addScaled(inner, own[q], pairs[q]);
      for (let a = 0; a < count; a++)
        for (let b = 0, outer = pairs[p][a], row = count * a; b < count; b++) sums[row + b] += outer * inner[b];
    }
    for (let i = 0; i < m; i++)
      for (let j = 0; j < m; j++)
        for (let k = 0; k < m; k++)
          for (let l = 0, from = count * pairOf(i, k), to = at + order * (m * i + j) + m * k; l < m; l++)
            matrix[to + l] += sums[from + pairOf(j, l)];
  }
}
