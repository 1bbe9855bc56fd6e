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
  /** Where the method meshes only the boundary: x, y and z of its nodes. The cells then only carry the contours. */
  readonly boundaryNodes?: Float64Array;
  /** For each kind of solid cell, the triangles around it on its own nodes, so that it can be cut. */
  readonly hulls?: Partial<Record<ElementName, readonly (readonly number[])[]>>;
  /** In a frame, x, y and z of the member's own y axis at each node. */
  readonly across?: Float64Array;
}

export interface FieldInfo {
  readonly name: string;
  readonly label: string;
  readonly unit: Dimension;
  readonly on: 'nodes' | 'cells';
  /** Such as "x" or "xy". A scalar has one with no name. Shear strains are engineering ones. */
  readonly components: readonly string[];
  /** The name of a field on cells that holds what was computed there, before it was averaged into this one. */
  readonly unsmoothed?: string;
  /** Where it is bounded. */
  readonly range?: readonly [number, number];
  /** For a force in the members of a frame: their axis along which a positive value is drawn. */
  readonly diagram?: 'y' | 'z' | '-y';
  /** The layer of a plate that it belongs to. */
  readonly layer?: string;
}

/**
 * One crack, or one branch of it. Without `triangles` it is a line in the plane through its points in order, from where
 * it began to its tip. Its normal points to the left of a line, and to where a triangle is seen anticlockwise.
 */
export interface Crack {
  /** x, y and z of each point, on the undeformed body. */
  readonly positions: Float64Array;
  readonly triangles?: Uint32Array;
  /** x, y and z at each point: the mean of the two faces. */
  readonly displacements: Float32Array;
  /** At each point, how far the faces have parted along the normal, and how far they have slid. */
  readonly openings: Float32Array;
  readonly slidings?: Float32Array;
  /** The stress that the crack still carries at each point, along its normal and along itself. */
  readonly tractions?: Float32Array;
  readonly shears?: Float32Array;
  /** The width of the band at each point, where the crack is the ridge of a damage field. */
  readonly bandWidths?: Float32Array;
  /** A method leaves these to the run: a number that the crack keeps as it grows, and the step that reached each point. */
  readonly id?: number;
  readonly formed?: Int32Array;
}

/** A reinforcing bar, as a line through its points in order. */
export interface Bar {
  readonly name: string;
  /** x, y and z of each point, on the undeformed body, and how far it has moved. */
  readonly positions: Float64Array;
  readonly displacements: Float32Array;
  /** Between each point and the next. */
  readonly stresses: Float32Array;
  readonly plasticStrains: Float32Array;
}

/** Something of a method's own that the user can switch on, such as enriched nodes or integration cells. */
export interface Overlay {
  readonly name: string;
  readonly label: string;
  /** x, y and z of each point, on the undeformed body. */
  readonly positions: Float64Array;
  /** Whether it is on until the user chooses. */
  readonly isUsual?: boolean;
  /** Pairs of points. Left out, the points themselves are marked. */
  readonly lines?: Uint32Array;
  /** x, y and z at each point. Left out, the points move with the display mesh under them. */
  readonly displacements?: Float32Array;
}

/** What a method needs to compute the fields of a frame later, perhaps on another thread. Only that method reads it. */
export interface Pending {
  readonly state: unknown;
  /** What is new in this step. Later steps need it too. */
  readonly parts: readonly unknown[];
}

/** The body at one step. Give the same `display` and `overlays` objects until they change: each is stored only once. */
export interface Frame {
  /** The values of each field by its name, with the components of a node or cell together. One is "displacement". */
  readonly fields: Readonly<Record<string, Float32Array>>;
  /** Where the fields were put off. There is then only a "displacement", which is NaN wherever it is costly. */
  readonly pending?: Pending;
  /** The mesh that the fields are on, where it is not the header's: one split along a crack, or refined. */
  readonly display?: DisplayMesh;
  /** Left out, the run traces them from the field "damage". */
  readonly cracks?: readonly Crack[];
  /** The sharp tips of cracks, on the undeformed body, with their stress intensity factors. */
  readonly tips?: readonly { readonly at: readonly number[]; readonly KI: number; readonly KII: number }[];
  readonly bars?: readonly Bar[];
  readonly overlays?: readonly Overlay[];
  /** The resultant force of each support and imposed displacement, with the middle of its place. */
  readonly reactions?: readonly { readonly at: readonly number[]; readonly force: readonly number[] }[];
}
