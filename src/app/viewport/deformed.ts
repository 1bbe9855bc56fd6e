import type { Point } from '../../model/geometry';
import { interpolate, locate, locator } from './locate';
import { nodePositions } from './mesh-geometry';
import type { ResultView } from './result-view';

/** Where a point of the body is drawn. */
export function deformed({ display, frame, magnification }: ResultView, point: readonly number[]): Point {
  const spot = locate(display, [point[0], point[1]]);
  const shift = (k: number): number => interpolate(spot, frame.fields.displacement, display.dimension, k);
  return [point[0] + magnification * shift(0), point[1] + magnification * shift(1)];
}

export function deformedNode({ display, frame, magnification }: ResultView, node: number): Point {
  const at = (k: number): number =>
    display.positions[3 * node + k] + magnification * frame.fields.displacement[display.dimension * node + k];
  return [at(0), at(1)];
}

/** Finds the points of the body that are drawn at some places. Off the body, a place moves with the edge nearby. */
export function undeformer({ display, frame, magnification }: ResultView): (place: Point) => Point {
  const { positions, dimension } = display;
  const find = locator(display, nodePositions(display, frame.fields.displacement, magnification));
  return ([x, y]) => {
    const spot = find([x - positions[0], y - positions[1]]);
    const shift = (k: number): number => magnification * interpolate(spot, frame.fields.displacement, dimension, k);
    return [x - shift(0), y - shift(1)];
  };
}
