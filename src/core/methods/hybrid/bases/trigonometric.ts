import { gaussLine } from '../../../mesh/shapes/quadrature';
import { orthonormalised, type Basis } from './basis';

/** A constant, and the sines and cosines of up to so many half waves. Together they are not orthogonal. */
export function trigonometric(harmonics: number): Basis {
  const count = 2 * harmonics + 1;
  const wave = (x: number, order: 0 | 1): Float64Array =>
    new Float64Array(count).map((_, i) => {
      const k = (Math.ceil(i / 2) * Math.PI) / 2;
      return k ** order * Math.cos(k * (1 + x) + ((order - (i % 2)) * Math.PI) / 2);
    });
  return orthonormalised({
    count,
    rule: gaussLine(3 * harmonics + 12),
    values: (x) => wave(x, 0),
    slopes: (x) => wave(x, 1),
  });
}
