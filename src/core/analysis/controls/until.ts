import type { Until } from '../../../model/controls';
import type { Readings } from '../../results/history';
import type { StagePath } from '../stage-path';

/** The condition on which a stage ends. */
export interface Goal {
  isMet(): boolean;
  /** The multiple of the change from the last step to `ahead` that would just meet it; infinite if none would. */
  reach(ahead: Readings): number;
}

export const monitorIndex = ({ system }: StagePath, name: string): number =>
  system.header.monitors.findIndex(({ label }) => label === name);

export function goalOf(path: StagePath, { loadFallsTo = 0, monitor, reaches = 0 }: Until): Goal {
  const { memory } = path;
  if (monitor === undefined)
    return { isMet: () => memory.peak > 0 && path.readings.load <= loadFallsTo * memory.peak, reach: () => Infinity };
  const m = monitorIndex(path, monitor);
  const sense = Math.sign(reaches - memory.start[m]);
  return {
    isMet: () => sense * (path.readings.monitors[m] - reaches) >= 0,
    reach({ monitors }) {
      const now = path.readings.monitors[m];
      const multiple = (reaches - now) / (monitors[m] - now);
      return multiple > 0 ? multiple : Infinity;
    },
  };
}

/** Takes steps until the goal is met, and yields after each. */
export function* pursue(path: StagePath, goal: Goal, maxSteps: number, step: () => void): Generator<void> {
  while (!goal.isMet()) {
    if (path.steps >= maxSteps)
      path.stop(`the end was not reached in ${maxSteps} steps. Raise "maxSteps", or check "until".`);
    if (path.isBroken(path.readings)) path.stop('the body has come apart before the end was reached. Check "until".');
    step();
    yield;
  }
}
