import type { Until } from '../../../model/analysis';
import type { Readings } from '../../results/history';
import type { StagePath } from '../stage-path';

/** The condition on which a stage ends. */
export interface Goal {
  isMet(): boolean;
  /** The multiple of the change from the last step to `ahead` that would just meet it; infinite if none would. */
  reach(ahead: Readings): number;
}

export function goalOf(path: StagePath, { loadFallsTo = 0, monitor, reaches = 0 }: Until): Goal {
  if (monitor === undefined) {
    return { isMet: () => path.peak > 0 && path.readings.load <= loadFallsTo * path.peak, reach: () => Infinity };
  }
  const m = path.system.header.monitors.findIndex(({ label }) => label === monitor);
  const sense = Math.sign(reaches - path.readings.monitors[m]);
  return {
    isMet: () => sense * (path.readings.monitors[m] - reaches) >= 0,
    reach({ monitors }) {
      const now = path.readings.monitors[m];
      const multiple = (reaches - now) / (monitors[m] - now);
      return multiple > 0 ? multiple : Infinity;
    },
  };
}
