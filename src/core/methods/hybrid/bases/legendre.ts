import { gaussLine } from '../../../mesh/shapes/quadrature';
import { remembered, type Basis } from './basis';

/** √(n + ½) Lₙ up to a degree, by Bonnet's recurrence. */
export function legendre(degree: number): Basis {
  const count = degree + 1;
  const table = (x: number): Float64Array[] => {
    const [L, slopes] = [new Float64Array(count), new Float64Array(count)];
    L[0] = 1;
    for (let n = 0; n < degree; n++) {
      L[n + 1] = ((2 * n + 1) * x * L[n] - (n && n * L[n - 1])) / (n + 1);
      slopes[n + 1] = (n && slopes[n - 1]) + (2 * n + 1) * L[n];
    }
    return [L, slopes].map((values) => values.map((value, n) => Math.sqrt(n + 0.5) * value));
  };
  return {
    count,
    rule: gaussLine(degree + 4),
    values: remembered((x) => table(x)[0]),
    slopes: remembered((x) => table(x)[1]),
  };
}
