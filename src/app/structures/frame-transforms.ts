import { Matrix4, Vector3 } from 'three';
import { linesOf } from '../../model/lines';
import type { Model } from '../../model/model';
import type { Position } from '../../model/place';
import type { Path } from '../../model/problem';
import { copyLines, moveLines } from '../editor/drawing/lines';
import { refuseEdit } from '../editor/drawing/parts';
import { DEGREE, tidy } from '../editor/drawing/vectors';
import { vectorOf } from '../editor/frame-places';

/** What a drawing tool does to a frame in space. It takes one point, and then a second or three typed numbers. */
export interface FrameTransform {
  readonly hints: readonly [first: string, second: string];
  /** Of the three numbers. */
  readonly entry: { readonly label: string; readonly isAngle?: boolean };
  readonly copies?: boolean;
  /** The numbers that a second point stands for, from the way to it. */
  numbersOf?(way: Vector3): Vector3;
  /** With the first point as the origin. */
  matrixOf(numbers: Vector3): Matrix4;
}

const shift = (verb: string): FrameTransform => ({
  hints: [
    `Click a point to ${verb} from, or type it. It takes the selected lines, or all.`,
    'Click where that point goes, or type how far.',
  ],
  entry: { label: 'Δx Δy Δz' },
  matrixOf: (by) => new Matrix4().makeTranslation(by),
});

/** By the ids of the tools. */
export const FRAME_TRANSFORMS: Record<string, FrameTransform | undefined> = {
  move: shift('move'),
  copy: { ...shift('copy'), copies: true },
  rotate: {
    hints: [
      'Click the centre to turn about, or type it. It turns the selected lines, or all.',
      'Click where the x axis turns to on the level plane, or type the angles about x, then y, then z.',
    ],
    entry: { label: 'Angles about x y z', isAngle: true },
    numbersOf: ({ x, z }) => new Vector3(0, Math.atan2(-z, x) / DEGREE, 0),
    matrixOf: ({ x, y, z }) =>
      new Matrix4()
        .makeRotationZ(z * DEGREE)
        .multiply(new Matrix4().makeRotationY(y * DEGREE))
        .multiply(new Matrix4().makeRotationX(x * DEGREE)),
  },
  mirror: {
    hints: [
      'Click a point of the mirror plane, or type it. It adds an image of the selected lines, or of all.',
      "Click a point straight in front of the mirror, or type the plane's normal.",
    ],
    entry: { label: 'Normal x y z' },
    copies: true,
    matrixOf(normal) {
      if (!normal.length()) refuseEdit('A mirror needs a normal that is not zero.');
      const axes = [0, 1, 2].map((k) => new Vector3().setComponent(k, 1).reflect(normal.clone().normalize()));
      return new Matrix4().makeBasis(axes[0], axes[1], axes[2]);
    },
  },
};

/** Moves or copies the selected lines, or all if none is. */
export function transformFrame(
  model: Model,
  selection: readonly Path[],
  { matrixOf, copies }: FrameTransform,
  first: Vector3,
  numbers: Vector3,
): Model {
  const matrix = matrixOf(numbers);
  const apply = (p: Position): Position => {
    const arm = vectorOf(p).sub(first);
    const scale = arm.length() + first.length();
    const { x, y, z } = arm.applyMatrix4(matrix).add(first);
    return [tidy(x, scale), tidy(y, scale), tidy(z, scale)];
  };
  const picked = selection.flatMap(([, list, index]) => (list === 'lines' ? Number(index) : []));
  const lines = picked.length ? [...new Set(picked)] : [...linesOf(model.geometry).keys()];
  if (!copies) return moveLines(model, lines, apply);
  const next = copyLines(model, lines, apply);
  return next === model ? refuseEdit('The copies would lie on lines that are there already.') : next;
}
