import type { Vector } from './vectors';

const area = (p: Vector, q: Vector, r: Vector): number => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);

/** The linear functions of a plane triangle's corners, at any position. */
export function areaCoordinates([a, b, c]: readonly Vector[]): (position: Vector) => number[] {
  const whole = area(a, b, c);
  return (x) => [area(x, b, c) / whole, area(a, x, c) / whole, area(a, b, x) / whole];
}
