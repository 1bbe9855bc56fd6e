import { TRIANGLE } from '../../../mesh/shapes/domains';
import { apart, minus, unit } from '../../../mesh/vectors';
import { addCurvatures, areaGradients, zeros, type PlateFormulation } from './plate-element';

/**
 * The discrete Reissner-Mindlin triangle of Zienkiewicz, Taylor, Papadopoulos and Oñate (1990). The deflection is linear,
 * the slope along each side has a parabola added, and the shear strain along each side is its mean there.
 */
export const drm: PlateFormulation = {
  quadrature: TRIANGLE.rule(2),
  hasSides: true,
  on(corners) {
    const gradients = areaGradients(corners);
    const sides = corners.map((p, i) => {
      const j = (i + 1) % 3;
      return { i, j, column: 9 + i, length: apart(p, corners[j]), t: unit(minus(corners[j], p)) };
    });
    return {
      strains([r, s]) {
        const [L, B] = [[1 - r - s, r, s], zeros(5, 12)];
        for (const { i, j, column, length, t } of sides) {
          addCurvatures(B, 3 * i + 1, gradients[i], [1, 0]);
          addCurvatures(B, 3 * i + 2, gradients[i], [0, 1]);
          addCurvatures(
            B,
            column,
            [0, 1].map((k) => 4 * (L[i] * gradients[j][k] + L[j] * gradients[i][k])),
            t,
          );
          for (const k of [0, 1]) {
            const [row, share] = [B[3 + k], length * (L[i] * gradients[j][k] - L[j] * gradients[i][k])];
            row[3 * i] -= share / length;
            row[3 * j] += share / length;
            for (const corner of [i, j]) for (const m of [0, 1]) row[3 * corner + 1 + m] += (share * t[m]) / 2;
            row[column] += (2 / 3) * share;
          }
        }
        return B;
      },
      motions([r, s]) {
        const [L, N] = [[1 - r - s, r, s], zeros(3, 12)];
        for (const { i, j, column, t } of sides) {
          for (const f of [0, 1, 2]) N[f][3 * i + f] = L[i];
          for (const m of [0, 1]) N[1 + m][column] = 4 * L[i] * L[j] * t[m];
        }
        return N;
      },
    };
  },
};
