import { addScaled, dot, setSum } from '../../linalg/vector';
import type { Bases } from './bases';
import type { Basis } from './bases/basis';
import { legendre } from './bases/legendre';
import { moments, type Slope, type SparseRows } from './bases/moments';
import { multiIndices, type CellMap, type Polynomial } from './cell-map';
import { sideBases, type ElementSide } from './sides';
import { SparseMatrix } from './sparse-matrix';

/** Σ coefficient · ⊗ factor(axis, power) over the terms of a polynomial, in some columns of a matrix. */
export interface Block {
  readonly polynomial: Polynomial;
  readonly sign: number;
  readonly first: number;
  /** How far apart the columns of each axis's functions are. */
  readonly strides: readonly number[];
  factor(axis: number, power: number): SparseRows;
}

const ONE: SparseRows = [[[0, 1]]];
const CONSTANT = legendre(0);

/** Its rows are the products of `count` functions along each axis. */
function sumOfProducts(blocks: readonly Block[], count: number, dimension: number, width: number): SparseMatrix {
  const terms = blocks.flatMap(({ polynomial, sign, first, strides, factor }) =>
    polynomial.map(({ powers, coefficient }) => ({
      first,
      strides: [0, 1, 2].map((axis) => strides[axis] ?? 0),
      coefficient: sign * coefficient,
      factors: [0, 1, 2].map((axis) => (axis < dimension ? factor(axis, powers[axis]) : ONE)),
    })),
  );
  const [starts, columns, values]: number[][] = [[0], [], []];
  const row = new Float64Array(width);
  for (const [i, j = 0, k = 0] of multiIndices(count, dimension)) {
    for (const { first, strides, coefficient, factors } of terms)
      for (const a of factors[0][i])
        for (const b of factors[1][j]) {
          const [at, product] = [first + strides[0] * a[0] + strides[1] * b[0], coefficient * a[1] * b[1]];
          for (const c of factors[2][k]) row[at + strides[2] * c[0]] += product * c[1];
        }
    for (let column = 0; column < width; column++) {
      if (row[column] === 0) continue;
      columns.push(column);
      values.push(row[column]);
      row[column] = 0;
    }
    starts.push(columns.length);
  }
  return new SparseMatrix(width, starts, columns, values);
}

const stridesOf = (count: number, dimension: number): number[] =>
  Array.from({ length: dimension }, (_, axis) => count ** (dimension - 1 - axis));

/**
 * The matrices of a hybrid-mixed element for one component of stress and one of displacement, from which those of any
 * theory follow. With S the stress functions, U those of the domain and Z those of the sides (Pereira 1993):
 *
 *     M = ∫ Sᵀ S dV        Dₖ = [ −∫ (∂ₖS)ᵀ U dV    ∮ nₖ Sᵀ Z dΓ ]        D₀ = [ ∫ Sᵀ U dV    0 ]
 *
 * So M⁻¹ Dₖ is the derivative along xₖ that the stresses see. These are the channels, with D₀ last where it is wanted.
 * In the displacement model Dₖ = [ ∫ Sᵀ ∂ₖU dV    0 ].
 */
export class WeakGradient {
  readonly M: SparseMatrix;
  readonly channels: readonly SparseMatrix[];
  /** How many functions the domain and each side have, and all together. */
  readonly inDomain: number;
  readonly onSide: number;
  readonly width: number;

  constructor(
    readonly map: CellMap,
    readonly sides: readonly ElementSide[],
    readonly bases: Bases,
    hasValue: boolean,
    readonly isDisplacementModel = false,
  ) {
    const { dimension, volume, cofactors, hoop } = map;
    const { stress, domain, side } = bases;
    this.inDomain = domain.count ** dimension;
    this.onSide = side.count ** (dimension - 1);
    this.width = this.inDomain + sides.length * this.onSide;
    const derivative = (k: number): Block[] =>
      isDisplacementModel
        ? cofactors[k].map((cofactor, r) => this.inside(cofactor, domain, 1, r, 'trial'))
        : [
            ...cofactors[k].map((cofactor, r) => this.inside(cofactor, domain, -1, r, 'test')),
            ...(hoop && !k ? [this.inside(hoop, domain, -1)] : []),
            ...sides.map((own, s) => this.onBoundary(cofactors[k][own.axis], own, s)),
          ];
    const blocks = cofactors.map((_, k) => derivative(k));
    if (hasValue) blocks.push([this.inside(hoop ?? volume, domain)]);
    this.channels = blocks.map((own) => sumOfProducts(own, stress.count, dimension, this.width));
    this.M = sumOfProducts([this.inside(volume, stress)], stress.count, dimension, stress.count ** dimension);
  }

  /** ∫ S dV */
  integrals(): Float64Array {
    const { map, bases } = this;
    const block = this.inside(map.volume, CONSTANT, Math.SQRT2 ** map.dimension);
    return sumOfProducts([block], bases.stress.count, map.dimension, 1).dense();
  }

  /** M⁻¹ b by conjugate gradients. M is as well conditioned as the Jacobian is even, and diagonal on a parallelogram. */
  project(b: Float64Array): Float64Array {
    const [x, residual, direction] = [new Float64Array(b.length), b.slice(), b.slice()];
    const goal = 1e-26 * dot(b, b);
    for (let square = dot(b, b), i = 0; square > goal && i < 200; i++) {
      const image = this.M.times(direction);
      const length = square / dot(direction, image);
      addScaled(x, length, direction);
      addScaled(residual, -length, image);
      const next = dot(residual, residual);
      setSum(direction, residual, next / square, direction);
      square = next;
    }
    return x;
  }

  private inside(polynomial: Polynomial, trial: Basis, sign = 1, r = -1, slope: Slope = 'none'): Block {
    return {
      polynomial,
      sign,
      first: 0,
      strides: stridesOf(trial.count, this.map.dimension),
      factor: (axis, power) => moments(this.bases.stress, trial, power, axis === r ? slope : 'none'),
    };
  }

  private onBoundary(polynomial: Polynomial, side: ElementSide, s: number): Block {
    const { stress } = this.bases;
    const [bases, strides] = [sideBases(side, this.bases.side), stridesOf(this.bases.side.count, side.along.length)];
    const slotOf = (axis: number): number => side.along.findIndex((own) => own.axis === axis);
    return {
      polynomial,
      sign: side.end,
      first: this.inDomain + s * this.onSide,
      strides: [0, 1, 2].map((axis) => strides[slotOf(axis)] ?? 0),
      factor: (axis, power) =>
        axis === side.axis
          ? Array.from(stress.values(side.end), (value) => [[0, side.end ** power * value]])
          : moments(stress, bases[slotOf(axis)], power),
    };
  }
}
