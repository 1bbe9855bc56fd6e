import type { Until } from '../../../model/controls';
import { formatNumber } from '../../../model/wording';
import { extentsOf } from '../../mesh/vectors';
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

/** A body that keeps `held` of its peak load is flowing once its secant has fallen to `secant` of the first. */
const FLOW = { held: 0.95, secant: 0.05, shareOfSize: 0.1 };

/** A plastic body's load may never fall. Its run then ends when there is no more to see, and says so. */
function endsInFlow(path: StagePath): boolean {
  const { memory, readings, previous, system, corrector } = path;
  const { load, displacement, dissipation } = readings;
  if (!(dissipation > previous.dissipation && load >= FLOW.held * memory.peak)) return false;
  const { display, axes } = system.header;
  const isFar = (): boolean => {
    const [min, max] = extentsOf(display.positions);
    const size = axes.displacement.unit === 'length' ? Math.hypot(...max.map((x, k) => x - min[k])) : 1;
    return Math.abs(displacement) > (corrector.equations.isCurved ? 1 : FLOW.shareOfSize) * size;
  };
  if (load > FLOW.secant * memory.firstStiffness * Math.abs(displacement) && !isFar()) return false;
  path.warn(
    `the load does not fall: the body flows at ${formatNumber(load)}, so the run ends there. To go farther, end on a monitor.`,
  );
  return true;
}

export function goalOf(path: StagePath, { loadFallsTo = 0, monitor, reaches = 0 }: Until): Goal {
  const { memory } = path;
  if (monitor === undefined)
    return {
      isMet: () => memory.peak > 0 && (path.readings.load <= loadFallsTo * memory.peak || endsInFlow(path)),
      reach: () => Infinity,
    };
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
