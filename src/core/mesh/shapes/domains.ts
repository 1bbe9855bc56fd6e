import { gaussLine, gaussSquare, triangleRules, type Quadrature, type Xi } from './quadrature';

/** A reference cell. */
export interface Domain {
  readonly dimension: number;
  readonly corners: number;
  readonly centre: Xi;
  /** A generous rule, for loads and means. */
  readonly sampling: Quadrature;
  /** How far a point is outside, as a share of the cell's size; negative inside. */
  outside(xi: Xi): number;
}

const outsideCube = (xi: Xi): number => (Math.max(...xi.map(Math.abs)) - 1) / 2;

export const POINT: Domain = {
  dimension: 0,
  corners: 1,
  centre: [],
  sampling: [{ xi: [], weight: 1 }],
  outside: () => 0,
};
export const LINE: Domain = { dimension: 1, corners: 2, centre: [0], sampling: gaussLine(4), outside: outsideCube };
export const SQUARE: Domain = {
  dimension: 2,
  corners: 4,
  centre: [0, 0],
  sampling: gaussSquare(3),
  outside: outsideCube,
};
export const TRIANGLE: Domain = {
  dimension: 2,
  corners: 3,
  centre: [1 / 3, 1 / 3],
  sampling: triangleRules[6],
  outside: ([r, s]) => Math.max(-r, -s, r + s - 1),
};
