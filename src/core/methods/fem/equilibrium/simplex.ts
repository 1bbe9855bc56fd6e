import { exponentsUpTo, monomial } from '../../../linalg/polynomials';
import { dot } from '../../../linalg/vector';
import { LINE, TETRAHEDRON, TRIANGLE } from '../../../mesh/shapes/domains';
import { cross, minus, type Vector } from '../../../mesh/vectors';
import { PAIRS } from '../../equilibrated-modes';

export { PAIRS };

/** Barycentric coordinates. */
export type Weights = readonly number[];

export const weightsOf = (xi: readonly number[]): number[] => [1 - xi.reduce((sum, x) => sum + x, 0), ...xi];

export const blend = (corners: readonly Vector[], weights: Weights): number[] =>
  corners[0].map((_, k) => corners.reduce((sum, corner, i) => sum + weights[i] * corner[k], 0));

export const pairName = (pair: readonly number[]): string => pair.map((axis) => 'xyz'[axis]).join('');

/** σ n */
export function tractionOf(stress: readonly number[], normal: Vector): number[] {
  const traction = normal.map(() => 0);
  PAIRS[normal.length].forEach(([i, j], c) => {
    traction[i] += stress[c] * normal[j];
    if (i !== j) traction[j] += stress[c] * normal[i];
  });
  return traction;
}

/** A normal of a side, as long as the side is large, that points away from a point. */
export function areaVector([a, b, c]: readonly Vector[], inside: Vector): number[] {
  const along = minus(b, a);
  const normal = c ? cross(along, minus(c, a)).map((x) => x / 2) : [along[1], -along[0]];
  return dot(normal, minus(inside, a)) > 0 ? normal.map((x) => -x) : [...normal];
}

const meanRules = new Map<string, { weights: Weights; share: number }[]>();

/** Points whose shares give the mean over a simplex of any polynomial of a degree. */
export function meanRule(dimension: number, degree: number): { weights: Weights; share: number }[] {
  const key = `${dimension} ${degree}`;
  let rule = meanRules.get(key);
  if (!rule) {
    const points = [LINE, TRIANGLE, TETRAHEDRON][dimension - 1].rule(degree);
    const total = points.reduce((sum, { weight }) => sum + weight, 0);
    rule = points.map(({ xi, weight }) => ({
      weights: weightsOf(dimension === 1 ? [(1 + xi[0]) / 2] : xi),
      share: weight / total,
    }));
    meanRules.set(key, rule);
  }
  return rule;
}

/** The polynomials on a side up to a degree, made orthonormal in their mean. On a line they are Legendre's. */
export function sideBasis(dimension: number, degree: number): (weights: Weights) => number[] {
  const exponents = exponentsUpTo(dimension, degree);
  const plain = (weights: Weights): number[] =>
    exponents.map((powers) =>
      monomial(
        powers,
        weights.slice(1).map((w) => w - 1 / weights.length),
      ),
    );
  const samples = meanRule(dimension, 2 * degree).map(({ weights, share }) => ({ share, values: plain(weights) }));
  const product = (a: number[], b: number[]): number =>
    samples.reduce((sum, { share, values }) => sum + share * dot(a, values) * dot(b, values), 0);
  const basis: number[][] = [];
  for (const [i] of exponents.entries()) {
    const own = basis.reduce(
      (rest, other) => {
        const along = product(rest, other);
        return rest.map((x, k) => x - along * other[k]);
      },
      exponents.map((_, k) => Number(i === k)),
    );
    const length = Math.sqrt(product(own, own));
    basis.push(own.map((x) => x / length));
  }
  return (weights) => {
    const values = plain(weights);
    return basis.map((row) => dot(row, values));
  };
}
