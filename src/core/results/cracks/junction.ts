import type { Vector } from './plane-cuts';
import { leftOf, tangentAt } from './polyline';
import { gap } from './skeleton';

/** The point nearest to some lines in the least-squares sense. Where they are parallel it stays near `guess`. */
function meeting(arms: readonly (readonly Vector[])[], guess: Vector): Vector {
  const pull = 0.01;
  let [xx, xy, yy, bx, by] = [pull, 0, pull, 0, 0];
  for (const arm of arms) {
    const [nx, ny] = leftOf(tangentAt(arm, 0, 3));
    const offset = nx * (arm[0][0] - guess[0]) + ny * (arm[0][1] - guess[1]);
    [xx, xy, yy, bx, by] = [xx + nx * nx, xy + nx * ny, yy + ny * ny, bx + nx * offset, by + ny * offset];
  }
  const determinant = xx * yy - xy * xy;
  return [guess[0] + (yy * bx - xy * by) / determinant, guess[1] + (xx * by - xy * bx) / determinant];
}

/**
 * Starts a branch on the nearest of the earlier lines. Within `radius` of a fork the bands have merged and their middle
 * is no ridge, so all three arms are continued straight to where they meet. The lines are changed in place.
 */
export function join(branch: Vector[], earlier: readonly Vector[][], fork: Vector, radius: number): void {
  const nearest = (line: readonly Vector[]): number =>
    line.reduce((best, point, i) => (gap(point, fork) < gap(line[best], fork) ? i : best), 0);
  const parent = earlier.reduce((a, b) => (gap(b[nearest(b)], fork) < gap(a[nearest(a)], fork) ? b : a));
  const at = nearest(parent);
  const beyond = (arm: readonly Vector[]): Vector[] => {
    const first = arm.findIndex((point) => gap(point, fork) > radius);
    return first < 0 ? [] : arm.slice(first);
  };
  const arms = [parent.slice(0, at).reverse(), parent.slice(at), branch].map(beyond);
  const point = arms.every((arm) => arm.length > 2) && meeting(arms, parent[at]);
  if (!point || gap(point, fork) > radius) return void branch.unshift(parent[at]);
  parent.splice(0, parent.length, ...arms[0].reverse(), point, ...arms[1]);
  branch.splice(0, branch.length, point, ...arms[2]);
}
