import { createKernels, type Kernels } from './kernels/kernels';

const WORK_BYTES = 8 * 128 * 256;
/** Right-hand sides that share a pass over the factors. */
const BATCH = 12;

/** The LU factorisation of a full unsymmetric matrix, in place and with row pivoting. */
export class DenseSolver {
  private readonly kernels: Kernels;
  private readonly buffer: ArrayBuffer;
  private readonly at: { pivots: number; vectors: number; matrix: number };
  private order = 0;

  /** `capacity` is the largest order. */
  constructor(readonly capacity: number) {
    const vectors = WORK_BYTES + 64 * Math.ceil(capacity / 16);
    this.at = { pivots: WORK_BYTES, vectors, matrix: vectors + 8 * BATCH * capacity };
    ({ kernels: this.kernels, buffer: this.buffer } = createKernels(this.at.matrix + 8 * capacity * capacity));
  }

  /** A matrix of zeros, to be filled by rows before it is factorised. */
  matrix(order: number): Float64Array {
    this.order = order;
    return new Float64Array(this.buffer, this.at.matrix, order * order).fill(0);
  }

  /** Returns the sign of the determinant, which is NaN or 0 if the matrix is singular. */
  factorise(): number {
    const { order, at, buffer } = this;
    this.kernels.factoriseDense(at.matrix, order, 0, order, at.pivots, 0);
    const factors = new Float64Array(buffer, at.matrix, order * order);
    return new Int32Array(buffer, at.pivots, order).reduce(
      (sign, pivot, i) => sign * (pivot === i ? 1 : -1) * Math.sign(factors[i * order + i]),
      1,
    );
  }

  /** Overwrites each b with A⁻¹ b. */
  solve(...vectors: Float64Array[]): void {
    const { order, at } = this;
    const area = new Float64Array(this.buffer, at.vectors, BATCH * order);
    for (let first = 0; first < vectors.length; first += BATCH) {
      const batch = vectors.slice(first, first + BATCH);
      batch.forEach((b, c) => area.set(b, c * order));
      this.kernels.substituteDense(at.matrix, order, at.pivots, at.vectors, batch.length);
      batch.forEach((b, c) => b.set(area.subarray(c * order, (c + 1) * order)));
    }
  }
}
