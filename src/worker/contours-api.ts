import { transfer } from 'comlink';
import { completerOf } from '../core/analysis/run';
import { loadMethods } from '../core/methods';
import type { Frame, Pending } from '../core/results/frame';
import type { Model } from '../model/model';

/** A run and the one beside it. */
const MOST_RUNS = 2;
const completers = new Map<number, ReturnType<typeof completerOf>>();

export const contoursApi = {
  /** The fields that a step of a run has left pending. The first call for a run takes longest. */
  async completeFields(run: number, model: Model, pending: Pending): Promise<Frame['fields']> {
    await loadMethods([model.method.type]);
    const complete = completers.get(run) ?? completerOf(model);
    completers.delete(run);
    completers.set(run, complete);
    for (const oldest of completers.keys()) if (completers.size > MOST_RUNS) completers.delete(oldest);
    const fields = complete(pending);
    return transfer(fields, Object.values(fields).map(({ buffer }) => buffer)); // prettier-ignore
  },
};
