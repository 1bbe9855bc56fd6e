import { multiply, solveDense, type Rows } from '../../../linalg/dense';
import { SHAPE_OF } from '../../../mesh/shapes';
import { SQUARE, TRIANGLE } from '../../../mesh/shapes/domains';
import type { Xi } from '../../../mesh/shapes/quadrature';
import { apart, between, type Vector } from '../../../mesh/vectors';
import { areaGradients, zeros, type PlateElement, type PlateFormulation } from './plate-element';

/** A sum of terms c rᵐ sⁿ. */
type Polynomial = readonly (readonly [c: number, m: number, n: number])[];

function derivative(polynomial: Polynomial, [r, s]: Xi, byR: number, byS: number): number {
  const power = (x: number, n: number, order: number): number =>
    n < order ? 0 : order ? n * power(x, n - 1, order - 1) : x ** n;
  return polynomial.reduce((sum, [c, m, n]) => sum + c * power(r, m, byR) * power(s, n, byS), 0);
}

/** The element whose deflection is made of some polynomials, on a cell where r and s have constant gradients. */
function thinElement(basis: readonly Polynomial[], nodes: readonly Xi[], [r, s]: readonly Vector[]): PlateElement {
  const row = (xi: Xi, ...parts: [factor: number, byR: number, byS: number][]): number[] =>
    basis.map((own) => parts.reduce((sum, [factor, byR, byS]) => sum + factor * derivative(own, xi, byR, byS), 0));
  const motions = (xi: Xi): Rows => [row(xi, [1, 0, 0]), ...[0, 1].map((k) => row(xi, [-r[k], 1, 0], [-s[k], 0, 1]))];
  const curvature = (xi: Xi, k: number, l: number, factor: number): number[] =>
    row(xi, [factor * r[k] * r[l], 2, 0], [factor * (r[k] * s[l] + s[k] * r[l]), 1, 1], [factor * s[k] * s[l], 0, 2]);
  const coefficients = solveDense(
    nodes.flatMap(motions),
    basis.map((_, i) => basis.map((_, j) => Number(i === j))),
  );
  return {
    strains: (xi) => [
      ...multiply([curvature(xi, 0, 0, -1), curvature(xi, 1, 1, -1), curvature(xi, 0, 1, -2)], coefficients),
      ...zeros(2, basis.length),
    ],
    motions: (xi) => multiply(motions(xi), coefficients),
  };
}

const monomials = (powers: string): Polynomial[] => powers.split(' ').map(([m, n]) => [[1, Number(m), Number(n)]]);

const MZC_BASIS = monomials('00 10 01 20 11 02 30 21 12 03 31 13');

/** The rectangle of Melosh, Zienkiewicz and Cheung: a whole cubic, r³s and rs³. It passes the patch test on parallelograms too. */
export const mzc: PlateFormulation = {
  quadrature: SQUARE.rule(4),
  on([a, b, c, d]) {
    if (apart(between(a, c, 0.5), between(b, d, 0.5)) > 1e-5 * apart(a, c)) return undefined;
    const gradients = areaGradients([a, b, d])
      .slice(1)
      .map(([x, y]) => [2 * x, 2 * y]);
    return thinElement(MZC_BASIS, SHAPE_OF.quad4.nodes, gradients);
  },
};

const times = (p: Polynomial, q: Polynomial): Polynomial =>
  p.flatMap(([c, m, n]) => q.map(([d, k, l]) => [c * d, m + k, n + l] as const));
const L: Polynomial[] = [[[1, 0, 0], [-1, 1, 0], [-1, 0, 1]], [[1, 1, 0]], [[1, 0, 1]]]; // prettier-ignore
const HALF_BUBBLE = L.reduce(times, [[0.5, 0, 0]]);
const CKZ_BASIS = [
  ...L,
  ...L.flatMap((p) => L.filter((q) => q !== p).map((q) => [...times(times(p, p), q), ...HALF_BUBBLE])),
];

/** The triangle of Cheung, King and Zienkiewicz, also called BCIZ: Lᵢ and Lᵢ²Lⱼ + ½L₁L₂L₃. */
export const ckz: PlateFormulation = {
  quadrature: TRIANGLE.rule(2),
  on: (corners) => thinElement(CKZ_BASIS, SHAPE_OF.tri3.nodes, areaGradients(corners).slice(1)),
};
