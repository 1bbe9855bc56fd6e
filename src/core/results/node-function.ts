/** The shape function of one node of a plane meshfree body, as it is shown. */
export interface NodeFunction {
  readonly position: readonly number[];
  /** Three corners at a time, each with x, y and the function's value. They cover where it is not zero. */
  readonly triangles: Float64Array;
  /** A closed line round the node's weight, where it has one. */
  readonly rim?: readonly (readonly number[])[];
  /** The other nodes that it is coupled to in the stiffness. */
  readonly neighbours: readonly (readonly number[])[];
  /** Its value at its own node, which is 1 if the node's unknowns are its displacements. */
  readonly atNode: number;
  /** The two ends of each line of the smoothing domains that it strains, or of the blended cells that it reaches. */
  readonly lines: readonly (readonly number[])[];
}
