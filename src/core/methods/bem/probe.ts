import { addScaled, scale } from '../../linalg/vector';
import type { Vector } from '../../mesh/vectors';
import { excitedIn, type Body, type Excited } from './body';
import { somigliana } from './boundary/collocation';
import type { Inclusion } from './integrals/inclusion';

/** Four sums at once, which is twice as fast. */
function rowTimes(rows: Float64Array, row: number, x: Float64Array): number {
  let a = 0, b = 0, c = 0, d = 0, j = 0; // prettier-ignore
  const first = row * x.length;
  for (; j + 3 < x.length; j += 4) {
    a += rows[first + j] * x[j];
    b += rows[first + j + 1] * x[j + 1];
    c += rows[first + j + 2] * x[j + 2];
    d += rows[first + j + 3] * x[j + 3];
  }
  for (; j < x.length; j++) a += rows[first + j] * x[j];
  return a + b + c + d;
}

/** The same for four vectors from the `first` on, in one pass. Their results are a `stride` apart. */
function addRowTimesFour(
  rows: Float64Array,
  row: number,
  vectors: readonly Float64Array[],
  first: number,
  out: Float64Array,
  stride: number,
): void {
  const p = vectors[first], q = vectors[first + 1], r = vectors[first + 2], s = vectors[first + 3]; // prettier-ignore
  let a = 0, b = 0, c = 0, d = 0; // prettier-ignore
  for (let j = 0, at = row * p.length; j < p.length; j++) {
    const value = rows[at + j];
    a += value * p[j];
    b += value * q[j];
    c += value * r[j];
    d += value * s[j];
  }
  out[stride * first + row] += a;
  out[stride * (first + 1) + row] += b;
  out[stride * (first + 2) + row] += c;
  out[stride * (first + 3) + row] += d;
}

/** A point inside the body. It reads its displacement, followed by its elastic strain. */
export class Probe {
  private readonly rows: Float64Array;
  private readonly influences = new WeakMap<Inclusion, Float64Array>();

  /** Given `points` around its position, it reads their mean. */
  constructor(
    private readonly body: Body,
    readonly position: Vector,
    private readonly points: readonly Vector[] = [position],
  ) {
    this.rows = this.mean((point) => somigliana(body.problem, point, true));
  }

  read(state = this.body.state, inclusions = excitedIn(this.body.problem, this.body)): Float64Array {
    const values = new Float64Array(this.rows.length / state.length);
    const { length } = values;
    for (let i = 0; i < length; i++) values[i] = rowTimes(this.rows, i, state);
    for (const { inclusion, amplitudes } of inclusions) {
      let influence = this.influences.get(inclusion);
      if (!influence)
        this.influences.set(inclusion, (influence = this.mean((point) => inclusion.influence(point, true))));
      for (let mode = 0; mode < inclusion.count; mode++)
        for (let i = 0; i < length; i++) values[i] += amplitudes[mode] * influence[length * mode + i];
    }
    return values;
  }

  strain(state?: Float64Array, inclusions?: readonly Excited[]): Float64Array {
    return this.read(state, inclusions).subarray(this.body.problem.medium.d);
  }

  stress(): Float64Array {
    return this.body.problem.medium.stress(this.strain());
  }

  /** Writes the elastic strain for a unit of each mode of an inclusion, given the boundary's responses to them. */
  respond(inclusion: Inclusion, responses: readonly Float64Array[], out: Float64Array, at: number): void {
    const { d, n } = this.body.problem.medium;
    const values = this.mean((point) => inclusion.influence(point, true));
    const together = responses.length - (responses.length % 4);
    for (let i = d; i < d + n; i++) {
      for (let mode = 0; mode < together; mode += 4) addRowTimesFour(this.rows, i, responses, mode, values, d + n);
      for (let mode = together; mode < responses.length; mode++)
        values[(d + n) * mode + i] += rowTimes(this.rows, i, responses[mode]);
    }
    for (let mode = 0; mode < responses.length; mode++)
      out.set(values.subarray((d + n) * mode + d, (d + n) * (mode + 1)), at + n * mode);
  }

  private mean(at: (point: Vector) => Float64Array): Float64Array {
    const [sum, ...others] = this.points.map(at);
    for (const other of others) addScaled(sum, 1, other);
    if (others.length) scale(sum, 1 / this.points.length);
    return sum;
  }
}
