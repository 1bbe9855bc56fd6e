import { createKernels, workBytes, type Kernels } from './kernels/kernels';

let shared: { kernels: Kernels; buffer: ArrayBuffer } | undefined;

const kernelsWith = (bytes: number): NonNullable<typeof shared> =>
  shared && shared.buffer.byteLength >= bytes ? shared : (shared = createKernels(bytes));

/** Runs the kernel of the sparse solver on square arrays whose rows it takes for columns. */
function eliminate(halves: readonly Float64Array[], order: number, pivots: number): number {
  const [table, square] = [64 * Math.ceil(order / 16), 8 * order * order];
  const [first, work] = [1024 + 2 * table, 1024 + 2 * table + halves.length * square];
  const { kernels, buffer } = kernelsWith(work + workBytes(order));
  const views = halves.map((half, h) => {
    const columns = new Uint32Array(buffer, 1024 + h * table, order);
    for (let j = 0; j < order; j++) columns[j] = first + h * square + 8 * order * j;
    const view = new Float64Array(buffer, first + h * square, order * order);
    view.set(half);
    return view;
  });
  const negatives = kernels.eliminate(1024, 1024 + (halves.length - 1) * table, order, pivots, 1e-300, work);
  halves.forEach((half, h) => half.set(views[h]));
  return negatives;
}

/** A dense matrix whose first unknowns are eliminated, in their order. */
export class DenseFront {
  /** How many of the pivots are negative. */
  readonly negatives: number;
  /** Row j of each has the pivot on its diagonal, and to the right of that column j of L, or row j of U. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  /** It takes over the matrix, which is by rows. Of a symmetric one only the upper triangle is read. */
  constructor(
    matrix: Float64Array,
    readonly order: number,
    readonly pivots: number,
    isSymmetric = true,
  ) {
    this.upper = matrix;
    this.lower = isSymmetric ? matrix : matrix.map((_, k) => matrix[order * (k % order) + Math.floor(k / order)]);
    this.negatives = pivots && eliminate(isSymmetric ? [matrix] : [this.lower, matrix], order, pivots);
  }

  /** An entry of the Schur complement, by its place in the whole matrix. */
  remainder(i: number, j: number): number {
    return j >= i ? this.upper[this.order * i + j] : this.lower[this.order * j + i];
  }

  /** Carries the loads on the eliminated unknowns over to the others. */
  forward(b: Float64Array): void {
    const { lower, order } = this;
    for (let j = 0; j < this.pivots; j++) {
      const load = b[j];
      for (let i = j + 1, at = order * j; load !== 0 && i < order; i++) b[i] -= lower[at + i] * load;
    }
  }

  /** After `forward`, and with the others' values in their places, finds the eliminated unknowns. */
  backward(b: Float64Array): void {
    const { upper, order } = this;
    for (let j = this.pivots - 1; j >= 0; j--) {
      let sum = b[j] / upper[order * j + j];
      for (let i = j + 1, at = order * j; i < order; i++) sum -= upper[at + i] * b[i];
      b[j] = sum;
    }
  }

  /** Overwrites b with A⁻¹ b, once every unknown is eliminated. */
  solve(b: Float64Array): Float64Array {
    this.forward(b);
    this.backward(b);
    return b;
  }
}

/** Bᵀ A⁻¹ B, for a symmetric A of order n and B with so many columns. All are by rows. */
export function inverseCongruence(A: Float64Array, B: Float64Array, n: number, columns: number): Float64Array {
  const order = n + columns;
  const whole = new Float64Array(order * order);
  for (let i = 0; i < n; i++) {
    whole.set(A.subarray(n * i, n * (i + 1)), order * i);
    whole.set(B.subarray(columns * i, columns * (i + 1)), order * i + n);
  }
  const front = new DenseFront(whole, order, n);
  const product = new Float64Array(columns * columns);
  for (let i = 0; i < columns; i++)
    for (let j = i; j < columns; j++)
      product[columns * i + j] = product[columns * j + i] = -front.remainder(n + i, n + j);
  return product;
}

/**
 * C − A B, where C has so many rows, and A and B are `depth` deep. All are by rows. To save copies, `fill` writes A and B
 * into the kernel's memory: entry (i, k) of A is at stride · i + k, and entry (k, j) of B at stride · k + j.
 */
export function lessProduct(
  C: Float64Array,
  rows: number,
  depth: number,
  fill: (A: Float64Array, B: Float64Array, stride: number) => void,
): Float64Array {
  // The kernel takes the three as blocks of [· B; A C].
  const columns = C.length / rows;
  const [stride, height] = [depth + columns, depth + rows];
  const work = 1024 + 64 * Math.ceil((stride * height) / 8);
  const { kernels, buffer } = kernelsWith(work + workBytes(0));
  const whole = new Float64Array(buffer, 1024, stride * height);
  const startOf = (i: number): number => stride * (depth + i) + depth;
  fill(whole.subarray(stride * depth), whole.subarray(depth), stride);
  for (let i = 0; i < rows; i++) whole.set(C.subarray(columns * i, columns * (i + 1)), startOf(i));
  kernels.subtractProduct(1024, stride, depth, height, depth, stride, 0, depth, work);
  const rest = new Float64Array(C.length);
  for (let i = 0; i < rows; i++) rest.set(whole.subarray(startOf(i), startOf(i) + columns), columns * i);
  return rest;
}
