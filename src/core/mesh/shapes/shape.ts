import type { ElementName } from '../../../model/elements';
import { multiply, pseudoInverse, solveDense, type Rows } from '../../linalg/dense';
import type { Domain } from './domains';
import type { Quadrature, Xi } from './quadrature';

/** An isoparametric element, as data. Polynomials are monomials in r, s and t with spaces between, such as "1 r rs". */
export interface ShapeData {
  readonly name: ElementName;
  readonly domain: Domain;
  /** The highest complete degree. */
  readonly order: number;
  /** Corners first. */
  readonly nodes: readonly Xi[];
  readonly polynomials: string;
  readonly quadrature: Quadrature;
  /** What is fitted to values at the quadrature points, to carry them to the nodes. */
  readonly stressPolynomials: string;
  /** The sides, oriented so that their normals point out. */
  readonly facets: readonly { readonly shape: Shape; readonly nodes: readonly number[] }[];
  /** How a surface cell is drawn. */
  readonly triangles?: readonly (readonly number[])[];
  /** The share of the cell's width into which softening localises, where that is not all of it. */
  readonly bandShare?: number;
}

export interface ShapeValues {
  readonly values: readonly number[];
  /** By natural coordinate, then by node. */
  readonly derivatives: Rows;
}

export interface Shape extends ShapeData {
  evaluate(xi: Xi): ShapeValues;
  readonly atQuadrature: readonly ShapeValues[];
  /** Nodal values from those at the quadrature points: a row for each node. */
  readonly extrapolation: Rows;
  /** The order of the nodes that turns the cell inside out. */
  readonly mirrored: readonly number[];
}

const exponentsOf = (polynomials: string): Rows =>
  polynomials.split(' ').map((term) => [...'rst'].map((letter) => term.split(letter).length - 1));

/** The monomials at a point, or their derivatives by one coordinate. */
const monomials = (exponents: Rows, xi: Xi, by = -1): number[] =>
  exponents.map((powers) =>
    xi.reduce((value, x, k) => value * (k === by ? powers[k] && powers[k] * x ** (powers[k] - 1) : x ** powers[k]), 1),
  );

export function defineShape(data: ShapeData): Shape {
  const { nodes, quadrature } = data;
  const [exponents, stressExponents] = [exponentsOf(data.polynomials), exponentsOf(data.stressPolynomials)];
  const coefficients = solveDense(
    nodes.map((xi) => monomials(exponents, xi)),
    nodes.map((_, i) => nodes.map((_, j) => Number(i === j))),
  );
  const evaluate = (xi: Xi): ShapeValues => {
    const rows = [monomials(exponents, xi), ...xi.map((_, k) => monomials(exponents, xi, k))];
    const [values, ...derivatives] = multiply(rows, coefficients);
    return { values, derivatives };
  };
  return {
    ...data,
    evaluate,
    atQuadrature: quadrature.map(({ xi }) => evaluate(xi)),
    extrapolation: multiply(
      nodes.map((xi) => monomials(stressExponents, xi)),
      pseudoInverse(quadrature.map(({ xi }) => monomials(stressExponents, xi))),
    ),
    mirrored: nodes.map(([r, s, t]) => nodes.findIndex((xi) => xi[0] === s && xi[1] === r && xi[2] === t)),
  };
}
