import { Basis, type Operator } from '../../linalg/eigen/basis';
import { randomStarts } from '../../linalg/eigen/lowest';
import { lanczos } from '../../linalg/eigen/searches';
import { addScaled } from '../../linalg/vector';
import type { Drive, Motion } from '../../methods/motion';

/** A point of a time history. */
export interface State {
  readonly x: Float64Array;
  readonly v: Float64Array;
  readonly a: Float64Array;
  /** F − f − C v */
  readonly force: Float64Array;
}

export type Drives = (time: number) => readonly Drive[];

/** What takes a body through time. Each of its methods leaves the state that it returns committed. */
export interface Stepper {
  begin(x: Float64Array, v: Float64Array): State;
  /** Nothing is returned if no equilibrium is found. */
  advance(from: State, time: number, dt: number): State | undefined;
  readonly iterations: number;
  /** The energy lost to damping that is not in C. */
  readonly damped?: number;
}

export const masslessUnknowns = ({ diagonals }: Motion): number[] =>
  [...diagonals.mass.keys()].filter((i) => diagonals.mass[i] === 0);

/** F − f − C v, at the state last evaluated. */
export function netForce(motion: Motion, residual: Float64Array, v: Float64Array): Float64Array {
  const force = residual.slice();
  addScaled(force, -1, motion.damping(v));
  return force;
}

/** Factorises M + ε K and returns ε. It acts as M does, with the unknowns that have no mass condensed out statically. */
function factoriseMass(motion: Motion): number {
  const { mass, stiffness } = motion.diagonals;
  const quickest = mass.reduce((least, m, i) => (m > 0 ? Math.min(least, m / stiffness[i]) : least), Infinity);
  const epsilon = mass.includes(0) ? 1e-10 * quickest : 0;
  motion.factorise(epsilon, 0, 1);
  return epsilon;
}

/** The state at t = 0, with what has no mass in equilibrium, and the accelerations that the rest then has. */
export function initialState(motion: Motion, drives: Drives, start: Float64Array, v: Float64Array): State {
  const massless = masslessUnknowns(motion);
  const epsilon = factoriseMass(motion);
  const x = start.slice();
  if (massless.length) {
    const shift = motion.evaluate(x, drives(0)).residual.slice();
    motion.solve(shift);
    for (const i of massless) x[i] += epsilon * shift[i];
  }
  const force = netForce(motion, motion.evaluate(x, drives(0)).residual, v);
  const a = force.slice();
  for (const i of massless) a[i] = 0;
  motion.solve(a);
  motion.commit(v, a);
  return { x, v, a, force };
}

/** The highest natural frequency ω of the mesh, to about 0.1%. */
export function highestFrequency(motion: Motion): number {
  const massless = masslessUnknowns(motion);
  factoriseMass(motion);
  const operator: Operator = (x) => {
    const y = motion.stiffness(x);
    for (const i of massless) y[i] = 0;
    motion.solve(y);
    return y;
  };
  const known = new Basis((x) => motion.mass(x));
  const [top] = lanczos({
    operator,
    known,
    wanted: 1,
    tolerance: 1e-4,
    start: randomStarts(motion.size, operator, known),
  });
  return Math.sqrt(top?.value ?? 0);
}
