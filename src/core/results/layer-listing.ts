/** Rows of numbers for each layer of each element or side. */
export type LayerTable = readonly (readonly (readonly (readonly number[])[])[])[];

/** The solution of a plate of layers, as its program lists it. h runs from 1 at the top of a layer to −1 at its bottom. */
export interface LayerListing {
  /** x, y, h, ux, uy, uz */
  readonly displacements: LayerTable;
  /** ξ, h, ux, uy, uz, on the sides that are not fixed in every way. `sides` has their numbers. */
  readonly sideDisplacements: LayerTable;
  readonly sides: readonly number[];
  /** x, y, h, σxx, σyy, σzz, σyz, σxz, σxy */
  readonly stresses: LayerTable;
  /** x, y, Nxx, Nyy, Nxy, Mxx, Myy, Vy, Vx, Mxy */
  readonly resultants: LayerTable;
  /** Of the resultants, the displacements, the tractions on faces and the displacements of sides. */
  readonly weights: Float64Array;
}
