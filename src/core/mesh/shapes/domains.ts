import {
  gaussCount,
  gaussCube,
  gaussLine,
  gaussSquare,
  product,
  tetrahedronRule,
  triangleRule,
  type Quadrature,
  type Xi,
} from './quadrature';

/** A reference cell. */
export interface Domain {
  readonly dimension: number;
  readonly corners: number;
  readonly centre: Xi;
  /** A generous rule, for loads and means. */
  readonly sampling: Quadrature;
  /** The smallest rule that integrates polynomials of a degree exactly. */
  rule(degree: number): Quadrature;
  /** How far a point is outside, as a share of the cell's size; negative inside. */
  outside(xi: Xi): number;
}

const outsideCube = (xi: Xi): number => (Math.max(...xi.map(Math.abs)) - 1) / 2;
const outsideSimplex = (xi: Xi): number => Math.max(-Math.min(...xi), xi.reduce((sum, x) => sum + x) - 1);

const domain = (corners: number, centre: Xi, sampled: number, rule: Domain['rule'], outside = outsideCube): Domain => ({
  dimension: centre.length,
  corners,
  centre,
  sampling: rule(sampled),
  rule,
  outside,
});

export const POINT = domain(1, [], 0, () => [{ xi: [], weight: 1 }], () => 0); // prettier-ignore
export const LINE = domain(2, [0], 7, (degree) => gaussLine(gaussCount(degree)));
export const SQUARE = domain(4, [0, 0], 5, (degree) => gaussSquare(gaussCount(degree)));
export const CUBE = domain(8, [0, 0, 0], 5, (degree) => gaussCube(gaussCount(degree)));
export const TRIANGLE = domain(3, [1 / 3, 1 / 3], 4, triangleRule, outsideSimplex);
export const TETRAHEDRON = domain(4, [1 / 4, 1 / 4, 1 / 4], 4, tetrahedronRule, outsideSimplex);
export const PRISM = domain(
  6,
  [1 / 3, 1 / 3, 0],
  4,
  (degree) => product(triangleRule(degree), LINE.rule(degree)),
  ([r, s, t]) => Math.max(outsideSimplex([r, s]), outsideCube([t])),
);
