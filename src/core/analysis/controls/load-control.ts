import { formatNumber } from '../../../model/wording';
import { advance } from '../path-point';
import type { StagePath } from '../stage-path';
import { followProgramme, settle, type Driver, type Programme } from './programme';

/** Cut-backs before the iteration persists, as it must to cross a jump in the path. */
const CUT_BACKS_BEFORE_JUMP = 2;
/** Beyond these, an instability is taken for a local one that the path goes through. */
const CUT_BACKS_WHILE_UNSTABLE = 5;

/** Prescribes the load factor. */
export function loadControl(path: StagePath, programme: Programme): Generator<void> {
  const { corrector, system, memory } = path;
  const { displacementDriven } = corrector.equations;
  let initialStiffness = memory.firstStiffness;
  const driver: Driver = {
    start: 0,
    value: () => path.point.factor,
    rate(direction) {
      if (initialStiffness || displacementDriven) return 1;
      corrector.evaluate(
        advance(path.point, (1e-9 * (programme.through?.[0] || programme.to)) / programme.steps, direction),
      );
      const { load, displacement } = system.readings();
      initialStiffness = Math.abs(load / displacement);
      return 1;
    },
    reach({ x }, factor, cutBacks) {
      const found = settle(
        path,
        { x, factor },
        undefined,
        cutBacks < CUT_BACKS_BEFORE_JUMP ? 0 : displacementDriven ? 7 : 2,
      );
      if (!found || displacementDriven || Math.abs(factor) <= Math.abs(path.point.factor)) return found;
      // Under a force, a long step can land on an unstable branch above the peak, and a broken body very far away.
      const isUnstable =
        corrector.negativePivots > 0 && found.next.trial.dissipation > 0 && cutBacks < CUT_BACKS_WHILE_UNSTABLE;
      return isUnstable || path.isBroken(found.readings, initialStiffness) ? undefined : found;
    },
    failure() {
      const cause = displacementDriven ? 'The path may snap back there' : 'The load is probably at its peak';
      return `a load factor of ${formatNumber(path.point.factor)}. ${cause}, which the control "auto" can pass.`;
    },
  };
  return followProgramme(path, driver, programme);
}
