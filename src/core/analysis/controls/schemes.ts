// The controls that predict each step along the tangent.
import type { ControlOf } from '../../../model/controls';
import { addScaled, dot } from '../../linalg/vector';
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

/** What a product of x with other unknowns takes, so that it is one of displacements. */
const lowered = (equations: Equations, x: Float64Array): Float64Array => equations.metric?.(x) ?? x;
const square = (equations: Equations, x: Float64Array): number => dot(x, lowered(equations, x));

const sameLength = ({ equations, first, now }: StepStart): number =>
  Math.sqrt(square(equations, first.a) / square(equations, now.a));

function onCylinder({ equations, point }: StepStart, predicted: PathPoint): Constraint {
  const squaredRadius = square(equations, difference(predicted, point).x);
  return {
    factor(current, a, b) {
      const step = difference(current, point).x;
      const along = lowered(equations, a);
      const forward = dot(step, along);
      addScaled(step, 1, b);
      const [A, B] = [dot(along, a), dot(along, step)];
      // Of the two roots, the one that turns the step least. With none, this is NaN and the step is cut back.
      return (-B + (forward < 0 ? -1 : 1) * Math.sqrt(B * B - A * (square(equations, step) - squaredRadius))) / A;
    },
  };
}

export const ARC_LENGTH: Record<ControlOf<'arc-length'>['surface'], Scheme> = {
  'fixed-plane': { predict: sameLength, constraint: ({ equations, now }) => normalTo(() => lowered(equations, now.a)) },
  'updated-plane': {
    predict: sameLength,
    constraint: ({ equations, point }) => normalTo((current) => lowered(equations, difference(current, point).x)),
  },
  cylinder: { predict: sameLength, constraint: onCylinder },
};

/** Yang and Shieh (1990). The root is that of their general stiffness parameter. */
export const GENERALISED_DISPLACEMENT: Scheme = {
  predict: ({ equations, first, last, now }) =>
    Math.sqrt(Math.abs(square(equations, first.a) / dot(lowered(equations, last.a), now.a))),
  constraint: ({ equations, last }) => normalTo(() => lowered(equations, last.a)),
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
