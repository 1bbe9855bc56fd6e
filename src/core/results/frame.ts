import type { ElementName } from '../../model/elements';
import type { Dimension } from '../../model/units';
import type { Lists } from '../linalg/sparse';

/** What results are drawn on. Nodes are doubled between sections, so that nothing is smoothed across materials. */
export interface DisplayMesh {
  readonly dimension: number;
  /** x, y and z of each node. */
  readonly positions: Float64Array;
  readonly elements: readonly ElementName[];
  /** The nodes of each cell. */
  readonly cells: Lists;
  readonly cellSections: Int32Array;
  /** The visible surface, three nodes at a time, and the cell of each triangle. */
  readonly triangles: Uint32Array;
  readonly triangleCells: Uint32Array;
  /** Pairs of nodes: the sides of all cells, and those on the edge of a section. */
  readonly edges: Uint32Array;
  readonly outline: Uint32Array;
}

export interface FieldInfo {
  readonly name: string;
  readonly label: string;
  readonly unit: Dimension;
  readonly on: 'nodes' | 'cells';
  /** Such as "x" or "xy". A scalar has one with no name. Shear strains are engineering ones. */
  readonly components: readonly string[];
  /** Where it is bounded. */
  readonly range?: readonly [number, number];
}

/** The body at one step. */
export interface Frame {
  /** The values of each field by its name, with the components of a node or cell together. One is "displacement". */
  readonly fields: Readonly<Record<string, Float32Array>>;
}
