import { formatNumber } from '../../../model/wording';
import { norm } from '../../linalg/vector';
import type { Constraint } from '../constraint';
import { advance, type PathPoint } from '../path-point';
import type { StagePath } from '../stage-path';
import { followProgramme, settle, type Driver, type Programme } from './programme';

/** Of the probes that find the monitor's derivatives, as a share of the unknowns. */
const PROBE = 1e-6;

/**
 * Prescribes monitor m, which messages call `what`. Only two directional derivatives of it are needed an iteration, and
 * those are found by differences, so any monitor of any method will do.
 */
export function monitorControl(path: StagePath, m: number, what: string, programme: Programme): Generator<void> {
  const { corrector, system } = path;
  const read = (): number => system.readings().monitors[m];
  const slope = (from: PathPoint, value: number, direction: PathPoint): number => {
    const length = norm(direction.x);
    const h = PROBE * ((length && norm(from.x) / length) || Math.abs(from.factor) || 1);
    corrector.evaluate(advance(from, h, direction));
    return (read() - value) / h;
  };
  const reaching = (target: number, tolerance: number): Constraint => ({
    factor(current, a, b) {
      const value = read();
      const byResidual = slope(current, value, { x: b, factor: 0 });
      return (target - value - byResidual) / slope(current, value, { x: a, factor: 1 });
    },
    isMet: () => Math.abs(read() - target) <= tolerance,
  });
  const driver: Driver = {
    start: path.memory.start[m],
    value: () => path.readings.monitors[m],
    rate(direction) {
      const rate = slope(path.point, read(), direction);
      const { unit } = system.header.monitors[m];
      // Rounding leaves a trace of motion where symmetry allows none.
      if (!(Math.abs(rate) > (unit === 'length' ? 1e-12 * norm(direction.x) : 0)))
        path.stop(`${what} does not change with the load, so it cannot control it. Choose another.`);
      return rate;
    },
    reach(predicted, target, cutBacks) {
      const tolerance = 1e-5 * Math.abs(target - driver.value());
      return settle(path, predicted, reaching(target, tolerance), cutBacks < 2 ? 2 : 6);
    },
    failure: () =>
      `${what} = ${formatNumber(driver.value())}. It may turn back there, which the control "auto" can pass.`,
  };
  return followProgramme(path, driver, programme);
}
