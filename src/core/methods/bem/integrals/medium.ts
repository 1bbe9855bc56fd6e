import { multiplyFlat } from '../../../linalg/vector';
import { Principal } from '../../../materials/principal';
import type { Vector } from '../../../mesh/vectors';

/** The axes of each strain component, in the plane and in space. Shears are engineering ones. */
const PAIRS = {
  2: [[0, 0], [1, 1], [0, 1]],
  3: [[0, 0], [1, 1], [2, 2], [0, 1], [0, 2], [1, 2]],
} as const; // prettier-ignore

/** One isotropic elastic material. Plane stress is plane strain with another Poisson's ratio. */
export class Medium {
  readonly d: 2 | 3;
  /** The number of strain components. */
  readonly n: number;
  readonly pairs: readonly (readonly [number, number])[];
  readonly mu: number;
  /** Poisson's ratio and Lamé's constant as the kernels take them. */
  readonly nuBar: number;
  readonly lambda: number;
  /** By rows. */
  readonly C: Float64Array;

  /** `length` makes the plane kernel's logarithm free of units. */
  constructor(
    readonly continuum: 'plane-stress' | 'plane-strain' | 'solid',
    readonly E: number,
    readonly nu: number,
    readonly length = 1,
  ) {
    const d = (this.d = continuum === 'solid' ? 3 : 2);
    const n = (this.n = (this.pairs = PAIRS[d]).length);
    this.mu = E / (2 * (1 + nu));
    this.nuBar = continuum === 'plane-stress' ? nu / (1 + nu) : nu;
    this.lambda = (2 * this.mu * this.nuBar) / (1 - 2 * this.nuBar);
    this.C = new Float64Array(n * n);
    for (let i = 0; i < n; i++) this.C[n * i + i] = i < d ? 2 * this.mu : this.mu;
    for (let i = 0; i < d; i++) for (let j = 0; j < d; j++) this.C[n * i + j] += this.lambda;
  }

  stress(strain: Float64Array, stress: Float64Array = new Float64Array(this.n)): Float64Array {
    multiplyFlat(this.C, strain, stress);
    return stress;
  }

  strain(stress: ArrayLike<number>, strain: Float64Array = new Float64Array(this.n)): Float64Array {
    const { d, n, mu, lambda } = this;
    const lateral = (lambda * (stress[0] + stress[1] + (d === 3 ? stress[2] : 0))) / (d * lambda + 2 * mu);
    for (let i = 0; i < n; i++) strain[i] = i < d ? (stress[i] - lateral) / (2 * mu) : stress[i] / mu;
    return strain;
  }

  /** The n × d matrix that takes w to sym(g ⊗ w). Its transpose takes a stress to the traction on the plane g. */
  sym(g: Vector): Float64Array {
    const matrix = new Float64Array(this.n * this.d);
    this.pairs.forEach(([i, j], c) => {
      matrix[this.d * c + i] = g[j];
      matrix[this.d * c + j] = g[i];
    });
    return matrix;
  }

  /** The product of a vector and a tensor whose shear components count `shear` times: 1 in a stress, ½ in a strain. */
  apply(tensor: ArrayLike<number>, g: Vector, shear = 1): number[] {
    const product = [0, 0, 0];
    this.pairs.forEach(([i, j], c) => {
      product[i] += (i === j ? 1 : shear) * tensor[c] * g[j];
      if (i !== j) product[j] += shear * tensor[c] * g[i];
    });
    return product;
  }

  /** The largest principal stress, and its direction. A plane body's is in its plane. */
  major(stress: ArrayLike<number>): { value: number; direction: number[] } {
    if (this.d === 3) {
      const { values, directions } = principal.decompose(Float64Array.from(stress));
      return { value: values[0], direction: [directions[0], directions[1], directions[2]] };
    }
    const half = (stress[0] - stress[1]) / 2;
    const angle = Math.atan2(stress[2], half) / 2;
    return { value: stress[1] + half + Math.hypot(half, stress[2]), direction: [Math.cos(angle), Math.sin(angle), 0] };
  }
}

const principal = new Principal();
