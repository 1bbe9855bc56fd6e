/** How wrong a linear solution is, in the energy norm. Squares of that norm are twice an energy. */
export interface ErrorEstimate {
  /** The square of each cell's error, and that of the norm of the solution. */
  readonly squares: Float64Array;
  readonly normSquare: number;
  /** The error falls as this power of the cells' size, where the solution is smooth. */
  readonly degree: number;
  /** Why it is only an estimate. Left out, it is a guaranteed upper bound. */
  readonly caveat?: string;
  /** From two solutions: their strain energies, and the density of their difference at each corner of each cell. */
  readonly energies?: { readonly compatible: number; readonly equilibrated: number };
  readonly cornerDensities?: Float64Array;
  /** Where a force is concentrated, so that the true energy is infinite. */
  readonly concentrations: readonly (readonly number[])[];
}

/** What a step says of its error. */
export interface Accuracy extends Pick<ErrorEstimate, 'caveat' | 'energies'> {
  /** Over the norm of the solution. */
  readonly error: number;
  readonly unknowns: number;
  readonly cells: number;
}
