import { combine } from '../../linalg/eigen/basis';
import { addScaled, dot } from '../../linalg/vector';
import type { Drive } from '../motion';
import type { Body } from './body';

/** One part of a moving body's load. An imposed motion û comes with M û and C û. */
export interface LoadCase {
  readonly forces: Float64Array;
  readonly motion?: { readonly imposed: Float64Array; readonly inertia: Float64Array; readonly drag?: Float64Array };
}

/** Keeps the energies of a moving body, by the trapezoidal rule. What it starts with counts as work. */
export class MotionLedger {
  readonly energies = { work: 0, kinetic: 0, damped: 0 };
  private last:
    | { u: Float64Array; loads: Float64Array; drag?: Float64Array; drives: readonly Drive[]; reactions: number[] }
    | undefined;

  constructor(
    private readonly body: Body,
    private readonly cases: readonly LoadCase[],
  ) {}

  /** It also takes the inertia M a and the drag C v off the body's external forces, so that its reactions include them. */
  record(drives: readonly Drive[], kinetic: number, inertia: Float64Array, drag: Float64Array | undefined): void {
    const { body, energies, last } = this;
    const { u, external, assembler } = body;
    const loads = external.slice();
    addScaled(external, -1, inertia);
    if (drag) addScaled(external, -1, drag);
    const reactions = this.cases.map(({ motion }) =>
      motion ? dot(motion.imposed, assembler.internal) - dot(motion.imposed, external) : 0,
    );
    energies.kinetic = kinetic;
    if (last) {
      const step = combine([u, last.u], [1, -1]);
      energies.work += (dot(step, loads) + dot(step, last.loads)) / 2;
      reactions.forEach(
        (reaction, k) => (energies.work += ((reaction + last.reactions[k]) * (drives[k][0] - last.drives[k][0])) / 2),
      );
      if (drag && last.drag) energies.damped += (dot(step, drag) + dot(step, last.drag)) / 2;
    } else energies.work = kinetic + assembler.storedEnergy(u, body.factor) + body.dissipation;
    this.last = { u: u.slice(), loads, drag, drives, reactions };
  }
}
