import type { ElementName } from '../../../model/elements';
import { multiply, nullVector, pseudoInverse, solveDense, transpose, type Rows } from '../../linalg/dense';
import type { Domain } from './domains';
import type { Quadrature, Xi } from './quadrature';

/** A face, edge or corner of a shape, on some of its nodes. */
export interface Side {
  readonly shape: Shape;
  readonly nodes: readonly number[];
}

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
  readonly facets: readonly Side[];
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
  /** The sides of one dimension, each once. */
  readonly edges: readonly Side[];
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
    const combine = (by: number): number[] => {
      const row = nodes.map(() => 0);
      monomials(exponents, xi, by).forEach((term, m) => {
        if (term) for (let a = 0; a < row.length; a++) row[a] += term * coefficients[m][a];
      });
      return row;
    };
    return { values: combine(-1), derivatives: xi.map((_, k) => combine(k)) };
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
    edges: edgesOf(data),
  };
}

function edgesOf({ domain, facets }: ShapeData): readonly Side[] {
  if (domain.dimension < 3) return domain.dimension === 2 ? facets : [];
  // Two faces run along each edge, in opposite directions.
  return facets
    .flatMap((face) => face.shape.facets.map(({ shape, nodes }) => ({ shape, nodes: nodes.map((a) => face.nodes[a]) })))
    .filter(({ nodes }) => nodes[0] < nodes[1]);
}

/** The same element with other integration points. It fits as many of its stress polynomials as they determine. */
export function withQuadrature(shape: Shape, quadrature: Quadrature): Shape {
  const terms: string[] = [];
  for (const term of shape.stressPolynomials.split(' ')) {
    const A = quadrature.map(({ xi }) => monomials(exponentsOf([...terms, term].join(' ')), xi));
    if (!nullVector(multiply(transpose(A), A), 1e-10) && A.some((row) => Math.abs(row[terms.length]) > 1e-10))
      terms.push(term);
  }
  const fewer = quadrature.length < shape.quadrature.length;
  // With two rows of points, one softens while the other unloads (Jirásek and Bauer 2012).
  const bandShare = !fewer ? shape.bandShare : shape.bandShare && quadrature.length > 1 ? 1 / 2 : undefined;
  return defineShape({ ...shape, quadrature, stressPolynomials: terms.join(' '), bandShare });
}
