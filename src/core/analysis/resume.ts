import { basisOf } from '../../model/basis';
import type { Model } from '../../model/model';
import { InputError } from '../../model/problem';
import type { System } from '../methods/system';
import type { Checkpoint } from '../results/checkpoint';
import type { StagePath } from './stage-path';
import type { Stage } from './stages';

function refuse(cause: string): never {
  throw new InputError([], `The run cannot be gone on from: ${cause}. Solve from the start.`);
}

export function checkResumable(model: Model, stages: readonly Stage[], from: Checkpoint): void {
  if (basisOf(model) !== from.basis) refuse('more than the analysis has changed since');
  if (from.stages.some(({ loads }, s) => String(loads) !== String(stages[s]?.loads)))
    refuse('the loads of a stage that it had begun have changed');
}

/** Brings a new system to a checkpoint. `begin` makes the path of the next stage. */
export function resume(system: System, from: Checkpoint, monitors: number, begin: () => StagePath): void {
  const sizes = (state: readonly Float64Array[] = []): string => String(state.map(({ length }) => length));
  const misfit = (): never => refuse('its state does not fit the model, and may be from another version of Fissura');
  from.stages.forEach((end, s) => {
    const path = begin();
    if (end.x.length !== path.point.x.length || system.retrace?.(from.state) === false) misfit();
    const isLast = s === from.stages.length - 1;
    if (isLast) system.reshape?.(from.state);
    path.moveTo(end);
    if (!isLast) return;
    if (sizes(system.snapshot?.()) !== sizes(from.state)) misfit();
    system.restore?.(from.state);
    const start = path.memory.start.map((value, m) => (m < monitors ? from.memory.start[m] : value));
    Object.assign(path.memory, from.memory, { start });
    path.moveTo(end);
  });
}
