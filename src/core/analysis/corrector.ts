import { addScaled, dot, norm } from '../linalg/vector';
import type { Stiffness } from '../materials/material';
import type { Equations, Trial } from '../methods/system';
import type { Constraint } from './constraint';
import { advance, type PathPoint } from './path-point';

/** The residual's norm, over that of the largest forces so far. The present ones vanish as a body breaks. */
const TOLERANCE = 1e-5;
const NEWTON_ITERATIONS = 12;
const FIRST_SECANT_ROUND = 6;

/** A point with what its evaluation found. */
export interface Iterate extends PathPoint {
  readonly trial: Trial;
  readonly error: number;
}

/** Brings predicted points into equilibrium. On success, the point returned is the one last evaluated. */
export class Corrector {
  iterations = 0;

  constructor(
    readonly equations: Equations,
    public largestForces: number,
  ) {}

  evaluate({ x, factor }: PathPoint): Iterate {
    const trial = this.equations.evaluate(x, factor);
    const error = norm(trial.residual);
    return { x, factor, trial, error: error && error / Math.max(trial.forces, this.largestForces) };
  }

  /** The response to the reference load, at the state last evaluated. */
  direction(stiffness: Stiffness): PathPoint {
    this.iterations++;
    this.equations.factorise(stiffness);
    const x = this.equations.referenceLoad();
    this.equations.solve(x);
    return { x, factor: 1 };
  }

  /**
   * Newton's method is fast but cycles when points flip between loading and unloading. The secant iteration is slow but
   * sure, so it is run in ever longer rounds, with another try of Newton's method after each.
   */
  correct(predicted: Iterate, constraint: Constraint | undefined, secantRounds: number): Iterate | undefined {
    let current = predicted;
    for (let round = 0; ; round++) {
      const found = this.newton(current, constraint);
      if (found || round === secantRounds) return found;
      current = this.evaluate(current);
      for (let i = 0; i < FIRST_SECANT_ROUND * 2 ** round; i++) {
        const change = this.correction(current, constraint, 'secant');
        if (!change) return undefined;
        current = this.evaluate(advance(current, 1, change));
        if (!Number.isFinite(current.error)) return undefined;
        if (hasConverged(current, constraint)) return current;
      }
    }
  }

  private newton(current: Iterate, constraint: Constraint | undefined): Iterate | undefined {
    let [best, setbacks] = [Infinity, 0];
    for (let i = 0; !hasConverged(current, constraint); i++) {
      if (i === NEWTON_ITERATIONS || !Number.isFinite(current.error)) return undefined;
      const change = this.correction(current, constraint, 'tangent');
      if (!change) return undefined;
      let next = this.evaluate(advance(current, 1, change));
      for (let scale = 1 / 2; i > 0 && !(next.error < current.error) && scale > 0.2; scale /= 2) {
        next = this.evaluate(advance(current, scale, change));
      }
      current = next;
      if (!(current.error < 0.9 * best) && ++setbacks > 2)
        return hasConverged(current, constraint) ? current : undefined;
      best = Math.min(best, current.error);
    }
    return current;
  }

  private correction(
    { trial }: Iterate,
    constraint: Constraint | undefined,
    stiffness: Stiffness,
  ): PathPoint | undefined {
    const { equations } = this;
    this.iterations++;
    equations.factorise(stiffness);
    const x = trial.residual.slice();
    equations.solve(x);
    if (!constraint) return { x, factor: 0 };
    const response = equations.referenceLoad();
    equations.solve(response);
    const gradient = constraint.gradient();
    const factor = (constraint.gap(trial) - dot(gradient.x, x)) / (dot(gradient.x, response) + gradient.factor);
    addScaled(x, factor, response);
    return Number.isFinite(factor) ? { x, factor } : undefined;
  }
}

const hasConverged = ({ error, trial }: Iterate, constraint: Constraint | undefined): boolean =>
  error <= TOLERANCE && (!constraint || Math.abs(constraint.gap(trial)) <= constraint.tolerance);
