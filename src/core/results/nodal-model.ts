import type { Model } from '../../model/model';
import type { Mesh } from '../mesh/mesh';
import type { Facet } from '../mesh/topology';

/** direction · displacement = value, at a node. */
export interface NodalCondition {
  readonly node: number;
  readonly direction: readonly number[];
  readonly value: number;
}

/** A support or a load at a factor of 1. */
export interface NodalAction {
  /** The group of the mesh that it acts on. */
  readonly group: string;
  readonly conditions: readonly NodalCondition[];
  /** Consistent nodal forces. */
  readonly forces: ReadonlyMap<number, readonly number[]>;
  /** The same load as other programs would state it, where it is even and covers whole sides or cells. */
  readonly pressure?: { readonly value: number; readonly facets: readonly Facet[] };
  readonly gravity?: { readonly value: readonly number[]; readonly cells: readonly number[] };
}

/** A model with its places worked out on its mesh, as another finite element program needs it. */
export interface NodalModel {
  readonly model: Model;
  readonly mesh: Mesh;
  readonly cellSections: Int32Array;
  readonly supports: readonly NodalAction[];
  readonly loads: readonly NodalAction[];
}
