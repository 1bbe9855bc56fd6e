/** Monomials up to a degree, in all or in each coordinate. */
export class Basis {
  readonly size: number;
  /** The powers of x, y and z in each term. */
  private readonly exponents: Int32Array;
  private readonly powers: Float64Array;

  constructor(
    private readonly dimension: number,
    private readonly degree: number,
    isTensor: boolean,
  ) {
    const terms: number[][] = [];
    for (let k = 0; k <= (dimension === 3 ? degree : 0); k++)
      for (let j = 0; j <= degree; j++)
        for (let i = 0; i <= degree; i++) if (isTensor || i + j + k <= degree) terms.push([i, j, k]);
    this.size = terms.length;
    this.exponents = Int32Array.from(terms.flat());
    this.powers = new Float64Array(3 * (degree + 1)).fill(1);
  }

  /** Writes p at `at`, and if asked its derivative by each coordinate after it. */
  evaluate(local: ArrayLike<number>, out: Float64Array, at: number, withDerivatives = false): void {
    const { exponents, powers, size, dimension } = this;
    const row = this.degree + 1;
    for (let k = 0; k < dimension; k++)
      for (let e = 1; e < row; e++) powers[row * k + e] = powers[row * k + e - 1] * local[k];
    for (let by = -1; by < (withDerivatives ? dimension : 0); by++) {
      for (let t = 0; t < size; t++) {
        let value = 1;
        for (let k = 0; k < dimension; k++) {
          const e = exponents[3 * t + k];
          value *= k !== by ? powers[row * k + e] : e && e * powers[row * k + e - 1];
        }
        out[at++] = value;
      }
    }
  }
}
