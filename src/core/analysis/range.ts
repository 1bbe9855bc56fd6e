import type { Problem } from '../../model/problem';
import type { Frame } from '../results/frame';
import type { Outcome, Step } from '../results/history';
import type { Run } from './run';

const OUT_OF_RANGE: Problem = {
  path: [],
  message: 'The results are too large or too small to compute with. Check the units of the sizes, materials and loads.',
};

const isInRange = ({ load, displacement, factor, work, dissipation, stored, monitors }: Step): boolean =>
  [load, displacement, factor, work, dissipation, stored, ...monitors].every(Number.isFinite);

function overflows({ fields }: Frame): boolean {
  for (const field of Object.values(fields))
    for (let i = 0; i < field.length; i++) if (Math.abs(field[i]) === Infinity) return true;
  return false;
}

/** Stops a run before a step whose readings are no numbers, or after one whose fields have overflowed. */
export function keptInRange(run: Run): Run {
  let hasOverflowed = false;
  function* steps(): Generator<Step, Outcome> {
    let iterations = 0;
    for (let next = run.steps.next(); ; next = run.steps.next()) {
      if (next.done) return next.value;
      iterations += next.value.iterations;
      if (!isInRange(next.value)) break;
      yield next.value;
      if (hasOverflowed) break;
    }
    return { status: 'stopped', reason: OUT_OF_RANGE, iterations, warnings: run.header.warnings };
  }
  return {
    header: run.header,
    steps: steps(),
    frame(mayDefer) {
      const frame = run.frame(mayDefer);
      hasOverflowed ||= overflows(frame);
      return frame;
    },
    checkpoint: () => run.checkpoint?.(),
  };
}
