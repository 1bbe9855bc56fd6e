/** A rectangular matrix in compressed rows. */
export class SparseMatrix {
  constructor(
    readonly width: number,
    readonly starts: readonly number[],
    readonly columns: readonly number[],
    readonly values: readonly number[],
  ) {}

  get height(): number {
    return this.starts.length - 1;
  }

  times(x: ArrayLike<number>): Float64Array {
    const { starts, columns, values } = this;
    const y = new Float64Array(this.height);
    for (let i = 0; i < y.length; i++)
      for (let k = starts[i]; k < starts[i + 1]; k++) y[i] += values[k] * x[columns[k]];
    return y;
  }

  transposeTimes(x: ArrayLike<number>): Float64Array {
    const { starts, columns, values } = this;
    const y = new Float64Array(this.width);
    for (let i = 0; i < this.height; i++)
      for (let k = starts[i]; x[i] !== 0 && k < starts[i + 1]; k++) y[columns[k]] += values[k] * x[i];
    return y;
  }

  forEach(visit: (row: number, column: number, value: number) => void): void {
    const { starts, columns, values } = this;
    for (let i = 0; i < this.height; i++)
      for (let k = starts[i]; k < starts[i + 1]; k++) visit(i, columns[k], values[k]);
  }

  dense(): Float64Array {
    const dense = new Float64Array(this.height * this.width);
    this.forEach((i, j, value) => (dense[this.width * i + j] = value));
    return dense;
  }
}
