import type { Vector } from './plane-cuts';
import { gap } from './skeleton';

export const moved = ([x, y]: Vector, [dx, dy]: Vector, by: number): Vector => [x + by * dx, y + by * dy];
export const leftOf = ([x, y]: Vector): Vector => [-y, x];

function heading(from: Vector, to: Vector): Vector {
  const length = gap(from, to);
  return length ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [1, 0];
}

export const lengthOf = (line: readonly Vector[]): number =>
  line.reduce((sum, point, i) => sum + (i ? gap(point, line[i - 1]) : 0), 0);

/** Over `span` points on each side, or twice as many on one side at an end. */
export function tangentAt(line: readonly Vector[], i: number, span = 1): Vector {
  const first = Math.max(0, Math.min(i - span, line.length - 1 - 2 * span));
  return heading(line[first], line[Math.min(line.length - 1, first + 2 * span)]);
}

/** Evenly spaced points between two distances along a line. */
export function resample(line: readonly Vector[], spacing: number, from = 0, to = lengthOf(line)): Vector[] {
  const count = Math.max(2, Math.ceil((to - from) / spacing));
  let [i, passed] = [1, 0];
  return Array.from({ length: count + 1 }, (_, k) => {
    const along = from + ((to - from) * k) / count;
    while (i < line.length - 1 && passed + gap(line[i - 1], line[i]) < along) passed += gap(line[i - 1], line[i++]);
    return moved(line[i - 1], heading(line[i - 1], line[i]), along - passed);
  });
}

/** One pass of the binomial filter. An end goes halfway to where its neighbours point. */
export function smooth(line: readonly Vector[]): Vector[] {
  const last = line.length - 1;
  return line.map((point, i) => {
    const blend = (a: number, b: number, wa: number, wb: number): Vector => [
      point[0] / 2 + wa * line[a][0] + wb * line[b][0],
      point[1] / 2 + wa * line[a][1] + wb * line[b][1],
    ];
    if (i > 0 && i < last) return blend(i - 1, i + 1, 1 / 4, 1 / 4);
    if (last < 3) return point;
    return i ? blend(last - 1, last - 3, 3 / 4, -1 / 4) : blend(1, 3, 3 / 4, -1 / 4);
  });
}
