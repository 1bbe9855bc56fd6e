import { dot, multiplyFlat } from '../../../linalg/vector';
import { CONTINUA } from '../../../materials/continuum';
import type { Material } from '../../../materials/material';
import type { CellStrains } from '../part';

/** A point across an element: in its thickness, or in the section of a beam. A membrane has one. */
export interface Fibre {
  readonly weight: number;
  /** Whose initial strain it has. */
  readonly cell: number;
  readonly law: Pick<Material, 'components' | 'elasticity'>;
  /** The law's strains from the channels of the fields, by rows, as in `Kinematics`. */
  readonly operator: Float64Array;
}

export function product(matrix: Float64Array, x: Float64Array): Float64Array {
  const y = new Float64Array(matrix.length / x.length);
  multiplyFlat(matrix, x, y);
  return y;
}

/** sum += weight · matrixᵀ y */
export function addTransposed(
  sum: Float64Array,
  weight: number,
  matrix: Float64Array,
  y: ArrayLike<number>,
): Float64Array {
  const { length } = sum;
  for (let i = 0; i < y.length; i++)
    for (let j = 0; y[i] !== 0 && j < length; j++) sum[j] += weight * y[i] * matrix[length * i + j];
  return sum;
}

/** sum += weight · Lᵀ C L, where L has n rows. */
export function addCongruent(
  sum: Float64Array,
  weight: number,
  L: Float64Array,
  C: Float64Array,
  n: number,
): Float64Array {
  const width = L.length / n;
  for (let a = 0; a < n; a++)
    for (let i = 0; i < width; i++) {
      const left = weight * L[width * a + i];
      for (let b = 0; left !== 0 && b < n; b++) {
        const factor = left * C[n * a + b];
        for (let j = 0; factor !== 0 && j < width; j++) sum[width * i + j] += factor * L[width * b + j];
      }
    }
  return sum;
}

const SOLID: readonly string[] = CONTINUA.solid;

export function initialStrain(
  { cell, law }: Pick<Fibre, 'cell' | 'law'>,
  strains: CellStrains,
): Float64Array | undefined {
  const tensor = strains[cell];
  return tensor && Float64Array.from(law.components, (name) => tensor[SOLID.indexOf(name)] ?? 0);
}

export function elasticStress(
  fibre: Pick<Fibre, 'cell' | 'law'>,
  strain: Float64Array,
  strains: CellStrains,
): Float64Array {
  const initial = initialStrain(fibre, strains);
  return product(fibre.law.elasticity, initial ? strain.map((value, i) => value - initial[i]) : strain);
}

/** A membrane, a solid, or a plate or a beam of any order: fields of displacement, and the energy of their channels. */
export class Theory {
  readonly moduli: Float64Array;
  private known: Float64Array[] | undefined;

  constructor(
    readonly fields: number,
    readonly channels: number,
    readonly fibres: readonly Fibre[],
  ) {
    const width = fields * channels;
    const sum = new Float64Array(width * width);
    for (const { weight, operator, law } of fibres)
      addCongruent(sum, weight, operator, law.elasticity, law.components.length);
    const isNoise = (k: number): boolean =>
      sum[k] ** 2 <= 1e-26 * sum[(width + 1) * (k % width)] * sum[(width + 1) * Math.floor(k / width)];
    this.moduli = sum.map((value, k) => (isNoise(k) ? 0 : value));
  }

  /** The rows of R in moduli = Rᵀ R: one for each independent stress resultant. */
  get resultants(): Float64Array[] {
    return (this.known ??= rootOf(this.moduli, this.fields * this.channels).map(({ row }) => row));
  }

  /** The resultants of the stresses that would undo the initial strains, and their energy. */
  prestress(strains: CellStrains): { resultants: Float64Array; energy: number } | undefined {
    if (!this.fibres.some(({ cell }) => strains[cell])) return undefined;
    const resultants = new Float64Array(this.fields * this.channels);
    let energy = 0;
    for (const fibre of this.fibres) {
      const strain = initialStrain(fibre, strains);
      if (!strain) continue;
      const stress = product(fibre.law.elasticity, strain);
      addTransposed(resultants, fibre.weight, fibre.operator, stress);
      energy += (fibre.weight * dot(stress, strain)) / 2;
    }
    return { resultants, energy };
  }
}

/** Cholesky's factor of a semidefinite matrix, with as many rows as its rank. Pivots are chosen among the first `n`. */
export function rootOf(matrix: Float64Array, order: number, n = order): { pivot: number; row: Float64Array }[] {
  const rest = matrix.slice();
  const share = (i: number): number => rest[(order + 1) * i] / matrix[(order + 1) * i] || 0;
  const rows: { pivot: number; row: Float64Array }[] = [];
  for (;;) {
    let pivot = 0;
    for (let i = 1; i < n; i++) if (share(i) > share(pivot)) pivot = i;
    if (share(pivot) < 1e-11) return rows;
    const root = Math.sqrt(rest[(order + 1) * pivot]);
    const row = rest
      .slice(order * pivot, order * (pivot + 1))
      .map((value, j) => (value ** 2 > 1e-24 * root ** 2 * matrix[(order + 1) * j] ? value / root : 0));
    for (let i = 0; i < order; i++)
      for (let j = 0; row[i] !== 0 && j < order; j++) rest[order * i + j] -= row[i] * row[j];
    rows.push({ pivot, row });
  }
}

/** Which of a solid's strains ∂uᵢ/∂xⱼ is a part of. */
export const STRAIN_OF = [[0, 3, 4], [3, 1, 5], [4, 5, 2]]; // prettier-ignore
