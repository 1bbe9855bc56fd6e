import type { Rows } from '../../../linalg/dense';
import type { Quadrature, Xi } from '../../../mesh/shapes/quadrature';
import type { Vector } from '../../../mesh/vectors';

/**
 * One element of a plate. Its rows are over w, φx and φy of each corner, then over the unknowns of its sides. A fibre at
 * height z moves by z φ in the plane, so that φ = −∇w where there is no shear.
 */
export interface PlateElement {
  /** χx, χy, χxy, γx and γy. */
  strains(xi: Xi): Rows;
  /** w, φx and φy. */
  motions(xi: Xi): Rows;
}

export interface PlateFormulation {
  readonly quadrature: Quadrature;
  /** Whether each side has an unknown of its own, which acts from the side's first corner towards its second. */
  readonly hasSides?: boolean;
  /** Nothing, if the cell has a shape that the element cannot take. */
  on(corners: readonly Vector[]): PlateElement | undefined;
}

export const zeros = (rows: number, columns: number): Rows =>
  Array.from({ length: rows }, () => new Array<number>(columns).fill(0));

/** The gradients of a triangle's area coordinates. */
export function areaGradients([a, b, c]: readonly Vector[]): number[][] {
  const twice = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
  return [[b, c], [c, a], [a, b]].map(([p, q]) => [(p[1] - q[1]) / twice, (q[0] - p[0]) / twice]); // prettier-ignore
}

/** Adds the curvatures of the slope `along` times a function with this gradient. */
export function addCurvatures(B: Rows, column: number, [gx, gy]: Vector, [tx, ty]: Vector): void {
  B[0][column] += gx * tx;
  B[1][column] += gy * ty;
  B[2][column] += gy * tx + gx * ty;
}
