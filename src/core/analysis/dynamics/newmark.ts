import type { Iteration } from '../../../model/controls';
import { addScaled, dot, scale, weightedNorm } from '../../linalg/vector';
import { combine } from '../../linalg/eigen/basis';
import type { Motion } from '../../methods/motion';
import type { Equations } from '../../methods/system';
import { Corrector } from '../corrector';
import { Stopped } from '../stage-path';
import { initialState, masslessUnknowns, netForce, type Drives, type State, type Stepper } from './inertia';

/** Hilber, Hughes and Taylor (1977). α = 0 is Newmark's method, and with β = 0 and γ = ½ that is central differences. */
export interface Coefficients {
  readonly alpha: number;
  readonly beta: number;
  readonly gamma: number;
}

/** Enough for an explicit step to keep the unknowns that have no mass in equilibrium. */
const LEAST_BETA = 1e-10;

export class Newmark implements Stepper {
  iterations = 0;
  private readonly coefficients: Coefficients;
  /** Their rates mean nothing, and would grow without bound unless the scheme is stable for any step. */
  private readonly stilled: readonly number[];
  private factorisedFor = 0;
  private largestForces = 0;

  constructor(
    private readonly motion: Motion,
    private readonly drives: Drives,
    { alpha, beta, gamma }: Coefficients,
    private readonly iteration: Iteration,
  ) {
    const massless = masslessUnknowns(motion);
    this.coefficients = { alpha, beta: beta || (massless.length && LEAST_BETA), gamma };
    this.stilled = 2 * beta < gamma ? massless : [];
  }

  begin(x: Float64Array, v: Float64Array): State {
    return initialState(this.motion, this.drives, x, v);
  }

  advance(from: State, time: number, dt: number): State | undefined {
    const { motion } = this;
    const { alpha, beta, gamma } = this.coefficients;
    const drives = this.drives(time + dt);
    const still = {
      x: combine([from.x, from.v, from.a], [1, dt, (1 / 2 - beta) * dt * dt]),
      v: combine([from.v, from.a], [1, (1 - gamma) * dt]),
    };
    let trial = motion.evaluate(still.x, drives);
    const stateAt = (a: Float64Array): State => {
      const x = combine([still.x, a], [1, beta * dt * dt]);
      const v = combine([still.v, a], [1, gamma * dt]);
      for (const i of this.stilled) v[i] = a[i] = 0;
      if (beta) trial = motion.evaluate(x, drives);
      return { x, v, a, force: netForce(motion, trial.residual, v) };
    };
    const weighted = (force: Float64Array): Float64Array => combine([force, from.force], [1 + alpha, -alpha]);
    const [k, c] = [(1 + alpha) * beta * dt * dt, (1 + alpha) * gamma * dt];

    let next: State | undefined;
    if (motion.isLinear || !beta) {
      if (this.factorisedFor !== dt) motion.factorise(k, c, 1);
      this.factorisedFor = dt;
      const a = weighted(netForce(motion, trial.residual, still.v));
      motion.solve(a);
      this.iterations++;
      next = stateAt(a);
    } else {
      // The unknowns of the iteration are the step's displacements.
      const perShift = 1 / (beta * dt * dt);
      const isSolved = this.iterate(combine([from.v], [dt]), {
        evaluate(shift) {
          next = stateAt(combine([from.x, still.x, shift], [perShift, -perShift, perShift]));
          const inertia = motion.mass(next.a);
          const residual = weighted(next.force);
          addScaled(residual, -1, inertia);
          return { ...trial, residual, forces: Math.max(trial.forces, weightedNorm(inertia, trial.weights)) };
        },
        factorise: (stiffness) => motion.factorise(k, c, 1, stiffness),
        solve(b) {
          motion.solve(b);
          scale(b, 1 / perShift);
        },
      });
      if (!isSolved) return undefined;
    }
    if (trial.fault) throw new Stopped(trial.fault);
    if (!next || !Number.isFinite(dot(next.force, next.force))) return undefined;
    motion.commit(next.v, next.a);
    return next;
  }

  private iterate(guess: Float64Array, step: Pick<Equations, 'evaluate' | 'factorise' | 'solve'>): boolean {
    const { motion } = this;
    const none = new Float64Array(motion.size);
    const equations: Equations = {
      ...step,
      size: motion.size,
      displacementDriven: false,
      minimises: true,
      referenceLoad: () => none.slice(),
      dissipationGradient: () => ({ x: none, factor: 0 }),
      commit: () => undefined,
    };
    const corrector = new Corrector(equations, this.iteration, {
      largestForces: () => this.largestForces,
      storedEnergy: () => motion.readings().work,
    });
    const found = corrector.correct(corrector.evaluate({ x: guess, factor: 0 }), undefined, 1);
    this.iterations += corrector.iterations;
    this.largestForces = Math.max(this.largestForces, found?.trial.forces ?? 0);
    return found !== undefined;
  }
}
