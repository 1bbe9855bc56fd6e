import { addScaled, dot, scale } from '../vector';

/** A product with a matrix, as a new vector. */
export type Operator = (x: Float64Array) => Float64Array;

/** Vectors that are orthonormal in the product x · W y, where W may be only semidefinite. */
export class Basis {
  readonly vectors: Float64Array[];
  /** W times each. */
  readonly images: Float64Array[];

  /** It starts with the vectors of another, if one is given. */
  constructor(
    readonly metric: Operator,
    first?: Basis,
  ) {
    this.vectors = [...(first?.vectors ?? [])];
    this.images = [...(first?.images ?? [])];
  }

  /** Takes the basis out of x, twice to undo rounding. Returns the square of the length of what was taken. */
  deflate(x: Float64Array): number {
    let taken = 0;
    for (let pass = 0; pass < 2; pass++) {
      this.images.forEach((image, i) => {
        const along = dot(image, x);
        addScaled(x, -along, this.vectors[i]);
        taken += along * along;
      });
    }
    return taken;
  }

  /** Makes x the next vector and returns the length of what was new in it; or 0, if that was below the `least` share. */
  add(x: Float64Array, least: number): number {
    const taken = this.deflate(x);
    const image = this.metric(x);
    const length = Math.sqrt(dot(x, image));
    if (!(length > least * Math.sqrt(taken))) return 0;
    scale(x, 1 / length);
    scale(image, 1 / length);
    this.vectors.push(x);
    this.images.push(image);
    return length;
  }
}

export function combine(vectors: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  for (let i = 0; i < weights.length; i++) addScaled(sum, weights[i], vectors[i]);
  return sum;
}
