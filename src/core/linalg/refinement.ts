import { addScaled, dot, norm, scale } from './vector';

const MOST_ITERATIONS = 60;
/** So many iterations that do not halve the residual mean that it is rounding error, or that there is no solution. */
const PATIENCE = 4;

/**
 * Solves A x = b with the factors of a matrix near A, such as A with a shift that makes it regular. Each correction is
 * kept conjugate to the earlier ones (Eisenstat, Elman and Schultz 1983). It overwrites b with x, and returns the share of b
 * that is left unbalanced: where A is singular, that is the part of b that works on its null space.
 */
export function refine(
  multiply: (x: Float64Array) => Float64Array,
  solveNear: (b: Float64Array) => void,
  b: Float64Array,
  tolerance: number,
): number {
  const size = norm(b);
  if (!(size > 0)) return 0;
  const [residual, x] = [b.slice(), new Float64Array(b.length)];
  const earlier: { step: Float64Array; image: Float64Array }[] = [];
  let least = Infinity;
  for (let idle = 0; earlier.length < MOST_ITERATIONS && idle < PATIENCE && least > tolerance * size;) {
    const step = residual.slice();
    solveNear(step);
    const image = multiply(step);
    for (const other of earlier) {
      const share = dot(image, other.image);
      addScaled(image, -share, other.image);
      addScaled(step, -share, other.step);
    }
    const length = norm(image);
    if (!(length > 0)) break;
    for (const vector of [step, image]) scale(vector, 1 / length);
    earlier.push({ step, image });
    const amount = dot(residual, image);
    addScaled(x, amount, step);
    addScaled(residual, -amount, image);
    const left = norm(residual);
    if (left > least / 2) idle++;
    else {
      [least, idle] = [left, 0];
      b.set(x);
    }
  }
  return least / size;
}
