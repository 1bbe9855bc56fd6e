import { distance } from '../../model/curve';
import type { Point } from '../../model/geometry';
import { angleOf, DEGREE, minus, polar, shifted } from './drawing/vectors';

/** Numbers that give a position. Those that are not typed keep the values that the pointer gives them. */
export interface Entry {
  readonly fields: readonly { readonly label: string; readonly value: number; readonly isAngle?: boolean }[];
  point(values: readonly number[]): Point;
}

export const coordinates = ([x, y]: Point): Entry => ({
  fields: [{ label: 'x', value: x }, { label: 'y', value: y }], // prettier-ignore
  point: (values) => [values[0], values[1]],
});

export const lengthAndAngle = (from: Point, at: Point): Entry => ({
  fields: [
    { label: 'Length', value: distance(from, at) },
    { label: 'Angle', value: angleOf(minus(at, from)) / DEGREE, isAngle: true },
  ],
  point: ([length, angle]) => shifted(from, polar(angle * DEGREE), length),
});

export const offsets = (labels: readonly [string, string], from: Point, at: Point): Entry => ({
  fields: labels.map((label, k) => ({ label, value: at[k] - from[k] })),
  point: ([dx, dy]) => shifted(from, [dx, dy]),
});

export function usualEntries(points: readonly Point[], at: Point): Entry[] {
  const last = points.at(-1);
  return last ? [lengthAndAngle(last, at), coordinates(at)] : [coordinates(at)];
}
