// The controls that predict each step along the tangent.
import type { ControlOf } from '../../../model/controls';
import { addScaled, dot, norm } from '../../linalg/vector';
import type { Equations } from '../../methods/system';
import { normalTo, type Constraint } from '../constraint';
import { difference, type PathPoint } from '../path-point';

/** The response a to the reference load P, at the start of a step. */
export interface Tangent {
  readonly a: Float64Array;
  /** a · P */
  readonly work: number;
  /** The dissipation's derivative by the load factor, along a. */
  readonly dissipationRate: number;
}

export interface StepStart {
  readonly equations: Equations;
  readonly point: PathPoint;
  /** Of the first step, of the last, and of this one. */
  readonly first: Tangent;
  readonly last: Tangent;
  readonly now: Tangent;
}

export interface Scheme {
  /** The size of the predicted step in load, as a multiple of that of the first step. */
  predict(start: StepStart): number;
  constraint(start: StepStart, predicted: PathPoint): Constraint;
}

const sameLength = ({ first, now }: StepStart): number => norm(first.a) / norm(now.a);

function onCylinder(point: PathPoint, radius: number): Constraint {
  return {
    factor(current, a, b) {
      const step = difference(current, point).x;
      const forward = dot(step, a);
      addScaled(step, 1, b);
      const [A, B] = [dot(a, a), dot(a, step)];
      // Of the two roots, the one that turns the step least. With none, this is NaN and the step is cut back.
      return (-B + (forward < 0 ? -1 : 1) * Math.sqrt(B * B - A * (dot(step, step) - radius * radius))) / A;
    },
  };
}

export const ARC_LENGTH: Record<ControlOf<'arc-length'>['surface'], Scheme> = {
  'fixed-plane': { predict: sameLength, constraint: ({ now }) => normalTo(() => now.a) },
  'updated-plane': {
    predict: sameLength,
    constraint: ({ point }) => normalTo((current) => difference(current, point).x),
  },
  cylinder: {
    predict: sameLength,
    constraint: ({ point }, predicted) => onCylinder(point, norm(difference(predicted, point).x)),
  },
};

/** Yang and Shieh (1990). The root is that of their general stiffness parameter. */
export const GENERALISED_DISPLACEMENT: Scheme = {
  predict: ({ first, last, now }) => Math.sqrt(Math.abs(dot(first.a, first.a) / dot(last.a, now.a))),
  constraint: ({ last }) => normalTo(() => last.a),
};

export const WORK: Scheme = {
  predict: ({ first, now }) => Math.sqrt(Math.abs(first.work / now.work)),
  constraint: ({ equations }) => normalTo(() => equations.referenceLoad()),
};

/** Krenk (1995). */
export const ORTHOGONAL_RESIDUAL: Scheme = {
  predict: () => 1,
  constraint: ({ equations, point }) => ({
    factor(current) {
      const step = difference(current, point).x;
      return -dot(current.trial.residual, step) / dot(equations.referenceLoad(), step);
    },
  }),
};
