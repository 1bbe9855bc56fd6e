import { dot, multiplyFlat } from '../../linalg/vector';
import type { Stiffness } from '../../materials/material';
import type { SparseMatrix } from './sparse-matrix';

/** The initial strain of each cell that has one, in the six components of a solid. */
export type CellStrains = readonly (Float64Array | undefined)[];

/** Dense and by rows, or sparse. */
export type PartMatrix = Float64Array | SparseMatrix;

/** What a part remembers. All but `committed` is of the state last evaluated. */
export interface History {
  readonly committed: Float64Array;
  readonly trial: Float64Array;
  /** Since the committed state. */
  readonly dissipation: number;
  readonly fault?: string;
}

/**
 * An element or a spring, as equations in some unknowns. These may be weights of stresses as well as of displacements.
 * The unknowns that no other part has are condensed in the order given.
 */
export interface Part {
  readonly unknowns: readonly number[];
  /** Its internal forces. */
  evaluate(z: Float64Array, initial: CellStrains): Float64Array;
  /** The same object for as long as it does not change. */
  matrix(stiffness: Stiffness): PartMatrix;
  /** The forces that a growth of the initial strains sets free. */
  strainLoad(rate: CellStrains, stiffness: Stiffness): Float64Array | undefined;
  stored(): number;
  readonly history?: History & { readonly cell: number };
  dissipationGradient?(rate: CellStrains): { z: Float64Array; factor: number };
}

export function times(matrix: PartMatrix, z: Float64Array): Float64Array {
  if (!(matrix instanceof Float64Array)) return matrix.times(z);
  const forces = new Float64Array(z.length);
  multiplyFlat(matrix, z, forces);
  return forces;
}

export function gather(z: Float64Array, unknowns: readonly number[]): Float64Array {
  const own = new Float64Array(unknowns.length);
  for (let a = 0; a < own.length; a++) own[a] = z[unknowns[a]];
  return own;
}

export function scatter(own: Float64Array, unknowns: readonly number[], sum: Float64Array): void {
  for (let a = 0; a < own.length; a++) sum[unknowns[a]] += own[a];
}

/** The load of initial strains, and the energy that they store while the unknowns are zero. */
export type Prestress = (initial: CellStrains) => { load: Float64Array; energy: number } | undefined;

export function linearPart(unknowns: readonly number[], matrix: PartMatrix, prestress?: Prestress): Part {
  let stored = 0;
  return {
    unknowns,
    evaluate(z, initial) {
      const forces = times(matrix, z);
      const own = initial.length ? prestress?.(initial) : undefined;
      stored = dot(forces, z) / 2 + (own ? own.energy - dot(own.load, z) : 0);
      return own ? forces.map((force, a) => force - own.load[a]) : forces;
    },
    matrix: () => matrix,
    strainLoad: (rate) => prestress?.(rate)?.load,
    stored: () => stored,
  };
}
