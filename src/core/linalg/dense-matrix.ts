import { createKernels, type Kernels } from './kernels/kernels';

/** A large full matrix that is multiplied by many vectors. */
export class DenseMatrix {
  /** By rows, and zero at first. */
  readonly values: Float64Array;
  private readonly kernels: Kernels;
  private readonly x: Float64Array;
  private readonly y: Float64Array;

  constructor(rows: number, columns: number) {
    const { kernels, buffer } = createKernels(8 * (rows * columns + rows + columns));
    this.kernels = kernels;
    this.values = new Float64Array(buffer, 0, rows * columns);
    this.x = new Float64Array(buffer, this.values.byteLength, columns);
    this.y = new Float64Array(buffer, this.values.byteLength + this.x.byteLength, rows);
  }

  /** The result is overwritten by the next one. */
  times(vector: Float64Array): Float64Array {
    const { x, y } = this;
    x.set(vector);
    this.kernels.multiplyDense(0, y.length, x.length, x.byteOffset, y.byteOffset);
    return y;
  }
}
