import { combine } from '../../linalg/eigen/basis';
import { addScaled } from '../../linalg/vector';
import type { Motion } from '../../methods/motion';
import { initialState, masslessUnknowns, netForce, type Drives, type State, type Stepper } from './inertia';

/** Wilson's method: the acceleration is linear over θ steps, at the end of which there is equilibrium. */
export class Wilson implements Stepper {
  iterations = 0;
  private readonly stilled: readonly number[];

  constructor(
    private readonly motion: Motion,
    private readonly drives: Drives,
    private readonly options: { theta: number; incremental?: boolean },
  ) {
    this.stilled = options.theta === 1 ? masslessUnknowns(motion) : [];
  }

  begin(x: Float64Array, v: Float64Array): State {
    return initialState(this.motion, this.drives, x, v);
  }

  advance({ x, v, a, force }: State, time: number, dt: number): State {
    const { motion } = this;
    const { theta, incremental } = this.options;
    const T = theta * dt;
    if (!this.iterations++) motion.factorise(1, 3 / T, 6 / (T * T));
    const drives = this.drives(time + dt);
    const ahead = netForce(motion, motion.evaluate(x, drives).residual, v);
    const shift = combine(
      [ahead, force, motion.mass(combine([v, a], [6 / T, 3])), motion.damping(combine([v, a], [3, T / 2]))],
      [theta, -theta, 1, 1],
    );
    if (!incremental) addScaled(shift, 1, combine([force, motion.mass(a)], [1, -1]));
    motion.solve(shift);
    const jerk = combine([shift, v, a], [6 / (T * T * theta), -6 / (T * theta), -3 / theta]);
    const next = {
      x: combine([x, v, a, jerk], [1, dt, (dt * dt) / 2, (dt * dt) / 6]),
      v: combine([v, a, jerk], [1, dt, dt / 2]),
      a: combine([a, jerk], [1, 1]),
    };
    for (const i of this.stilled) next.v[i] = next.a[i] = 0;
    const { residual } = motion.evaluate(next.x, drives);
    const state = { ...next, force: netForce(motion, residual, next.v) };
    motion.commit(next.v, next.a);
    return state;
  }
}
