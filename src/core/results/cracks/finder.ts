import type { Vector } from '../../mesh/vectors';
import { gap } from './skeleton';

const NEAR = [-1, 0, 1];
const STEPS = NEAR.flatMap((i) => NEAR.flatMap((j) => NEAR.map((k) => 1021 * (1021 * i + j) + k)));

/** Finds the points within a radius of another, in the 27 boxes of that size around it. */
export function finder(points: readonly Vector[], radius: number): (point: Vector) => number[] {
  if (!points.length) return () => [];
  const keyOf = (point: Vector): number =>
    [0, 1, 2].reduce((key, k) => 1021 * key + Math.floor((point[k] - points[0][k]) / radius), 0);
  const boxes = new Map<number, number[]>();
  points.forEach((point, i) => boxes.get(keyOf(point))?.push(i) ?? boxes.set(keyOf(point), [i]));
  return (point) => {
    const found: number[] = [];
    const own = keyOf(point);
    for (const step of STEPS)
      for (const i of boxes.get(own + step) ?? []) if (gap(points[i], point) < radius) found.push(i);
    return found;
  };
}
