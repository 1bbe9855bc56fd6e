import { SHAPE_OF } from '../../../mesh/shapes';
import { SQUARE } from '../../../mesh/shapes/domains';
import type { ShapeValues } from '../../../mesh/shapes/shape';
import { combination } from '../../assembly/resultant-blocks';
import { addCurvatures, cornerMotions, zeros, type PlateFormulation } from './plate-element';

const { evaluate } = SHAPE_OF.quad4;
/** For the shear along r and along s: the middles of the two sides that run that way. */
const TYING = [[[0, -1], [0, 1]], [[-1, 0], [1, 0]]].map((pair) => pair.map(evaluate)); // prettier-ignore

/** The quadrilateral of Bathe and Dvorkin (1985), whose shear strains are tied to the middles of its sides, and do not lock. */
export const mitc4: PlateFormulation = {
  quadrature: SQUARE.rule(3),
  on(corners) {
    const tangent = ({ derivatives }: ShapeValues, r: number): number[] =>
      [0, 1].map((k) => corners.reduce((sum, p, a) => sum + derivatives[r][a] * (p[k] - corners[0][k]), 0));
    const tied = TYING.map((pair, r) =>
      pair.map((at) =>
        corners.flatMap((_, a) => [at.derivatives[r][a], ...tangent(at, r).map((x) => at.values[a] * x)]),
      ),
    );
    return {
      strains(xi) {
        const at = evaluate(xi);
        const [[xr, yr], [xs, ys]] = [tangent(at, 0), tangent(at, 1)];
        const inverse = [[ys, -yr], [-xs, xr]].map((row) => row.map((x) => x / (xr * ys - xs * yr))); // prettier-ignore
        const B = zeros(3, 12);
        for (const a of corners.keys()) {
          const gradient = inverse.map(([r, s]) => r * at.derivatives[0][a] + s * at.derivatives[1][a]);
          addCurvatures(B, 3 * a + 1, gradient, [1, 0]);
          addCurvatures(B, 3 * a + 2, gradient, [0, 1]);
        }
        const shears = tied.map(([low, high], r) =>
          combination([(1 - xi[1 - r]) / 2, low], [(1 + xi[1 - r]) / 2, high]),
        );
        return [...B, ...inverse.map(([r, s]) => combination([r, shears[0]], [s, shears[1]]))];
      },
      motions: (xi) => cornerMotions(evaluate(xi).values),
    };
  },
};
