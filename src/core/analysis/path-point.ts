import { setSum } from '../linalg/vector';

/** The unknowns and the load factor of a stage, or a change in them. */
export interface PathPoint {
  readonly x: Float64Array;
  readonly factor: number;
}

/** from + scale · direction */
export function advance(from: PathPoint, scale: number, direction: PathPoint): PathPoint {
  const x = new Float64Array(from.x.length);
  setSum(x, from.x, scale, direction.x);
  return { x, factor: from.factor + scale * direction.factor };
}

export const difference = (to: PathPoint, from: PathPoint): PathPoint => advance(to, -1, from);
