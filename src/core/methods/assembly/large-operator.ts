import { InputError } from '../../../model/problem';
import { determinant } from '../../linalg/dense';
import { CONTINUA } from '../../materials/continuum';
import type { PointBlock } from './discretisation';
import { StrainOperator } from './strain-operator';

/** What an operator adds when its strains are not linear in the displacements. */
export interface LargeStrains {
  /** The displacements at which B is taken. */
  u: Float64Array | undefined;
  readonly isInverted: boolean;
  addGeometricStiffness(group: number, stresses: Float64Array, matrix: Float64Array): void;
  trueStresses(stresses: Float64Array, strains: Float64Array): Float64Array;
}

/**
 * The total Lagrangian form. With H the gradient of the displacements and F = I + H, Green's strain is the small strain
 * of H + ½ HᵀH, and its variation that of Fᵀ δH. The stresses are the second ones of Piola and Kirchhoff.
 */
class LargeOperator extends StrainOperator implements LargeStrains {
  u: Float64Array | undefined;
  /** Of the point last visited, by rows. */
  private readonly F = new Float64Array(9);
  /** Each adds an entry of L, times the entry of F `at` some place, to one of the coefficients. */
  private readonly terms: { coefficient: number; at: number; isLinear: boolean; entry: number }[];
  private readonly slots: readonly number[];
  private readonly tensor = new Float64Array(9);

  constructor(block: PointBlock, slots: readonly number[]) {
    const { operator, fields, channels } = block.kinematics;
    const width = fields * channels;
    const terms: LargeOperator['terms'] = [];
    const entries: number[] = [];
    operator.forEach((coefficient, index) => {
      const [row, jl] = [Math.floor(index / width), slots.indexOf(index % width)];
      const [j, l] = [Math.floor(jl / 3), jl % 3];
      for (let k = 0; coefficient && k < 3; k++) {
        if (slots[3 * k + l] < 0) continue;
        const entry = width * row + slots[3 * k + l];
        if (!entries.includes(entry)) entries.push(entry);
        terms.push({ coefficient, at: 3 * k + j, isLinear: k === j, entry: entries.indexOf(entry) });
      }
    });
    super(block, Int32Array.from(entries));
    this.terms = terms;
    this.slots = slots;
  }

  override strainOf(group: number, p: number, u: Float64Array, strain: Float64Array): void {
    const g = this.gradientOf(group, p, u);
    this.takeAt(g, 1 / 2);
    this.applyTo(g, strain);
  }

  /** Whether the point last strained has been turned inside out. A bar cannot be. */
  get isInverted(): boolean {
    return this.block.material.components.length > 1 && !(determinant(this.F) > 0);
  }

  /** Adds Σ weight · (∇Nₐ · S ∇N_b) I to a group's matrix, for the stresses of all the block's points. */
  addGeometricStiffness(group: number, stresses: Float64Array, matrix: Float64Array): void {
    const { slots } = this;
    const { pointStarts, weights, gradients, kinematics } = this.block;
    const { fields, channels } = kinematics;
    const count = this.countOf(group);
    for (let p = pointStarts[group]; p < pointStarts[group + 1]; p++) {
      const S = this.stressTensor(stresses, p);
      const start = this.gradientStart(group, p);
      for (let kl = 0; kl < 9; kl++) {
        for (let km = kl - (kl % 3), m = 0; m < 3 && slots[kl] >= 0; m++, km++) {
          const stress = weights[p] * S[3 * (kl % 3) + m];
          if (slots[km] < 0 || !stress) continue;
          const [left, right] = [start + (slots[kl] % channels), start + (slots[km] % channels)];
          const field = Math.floor(slots[kl] / channels);
          for (let a = field, i = left; a < count; a += fields, i += channels)
            for (let b = field, j = right; b <= a; b += fields, j += channels) {
              const value = stress * gradients[i] * gradients[j];
              matrix[count * a + b] += value;
              if (b < a) matrix[count * b + a] += value;
            }
        }
      }
    }
  }

  /** Cauchy's σ = F S Fᵀ / J at every point. A plane sheet keeps its thickness, and a bar its area. */
  trueStresses(stresses: Float64Array, strains: Float64Array): Float64Array {
    const { pointStarts, material } = this.block;
    const { F } = this;
    const n = material.components.length;
    if (n === 1) return stresses.map((S, p) => S * Math.sqrt(1 + 2 * strains[p]));
    const pairs = material.components.map((name) =>
      [...name].map((axis) => CONTINUA.solid.indexOf(`${axis}${axis}` as 'xx')),
    );
    const result = new Float64Array(stresses.length);
    for (let group = 0; group < pointStarts.length - 1; group++) {
      for (let p = pointStarts[group]; p < pointStarts[group + 1]; p++) {
        this.linearise(group, p);
        const [S, J] = [this.stressTensor(stresses, p), determinant(F)];
        pairs.forEach(([i, j], c) => {
          for (let kl = 0; kl < 9; kl++)
            result[n * p + c] += (F[3 * i + Math.floor(kl / 3)] * S[kl] * F[3 * j + (kl % 3)]) / J;
        });
      }
    }
    return result;
  }

  protected override linearise(group: number, p: number): void {
    this.takeAt(this.u && this.gradientOf(group, p, this.u), 1);
  }

  /** Sets F, and the operator to that of I + share · H. */
  private takeAt(g: Float64Array | undefined, share: number): void {
    const { F, slots, coefficients } = this;
    for (let i = 0; i < 9; i++) F[i] = g && slots[i] >= 0 ? g[slots[i]] : 0;
    for (let t = 0; t < coefficients.length; t++) coefficients[t] = 0;
    for (const { coefficient, at, isLinear, entry } of this.terms)
      coefficients[entry] += coefficient * (share * F[at] + (isLinear ? 1 : 0));
    for (let i = 0; i < 9; i += 4) F[i] += 1;
  }

  /** Lᵀ σ, as a tensor by rows. */
  private stressTensor(stresses: Float64Array, p: number): Float64Array {
    const { slots, tensor } = this;
    const { operator, fields, channels } = this.block.kinematics;
    const n = this.block.material.components.length;
    for (let i = 0; i < 9; i++) {
      tensor[i] = 0;
      for (let c = 0; slots[i] >= 0 && c < n; c++)
        tensor[i] += operator[fields * channels * c + slots[i]] * stresses[n * p + c];
    }
    return tensor;
  }
}

/** What a block needs for large displacements and for buckling. */
export function largeOperatorOf(block: PointBlock): StrainOperator & LargeStrains {
  if (block.largeOperator) return block.largeOperator();
  const { slots } = block.kinematics;
  if (!slots)
    throw new InputError(['analysis'], 'large displacements and buckling are not available for this kind of body.');
  return new LargeOperator(block, slots);
}
