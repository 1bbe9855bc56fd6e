import { startRun } from '../core/analysis/run';
import { withEditableMesh } from '../core/methods/editable-mesh';
import type { Model } from '../model/model';
import type { Problem } from '../model/problem';
import { reply, type Reply } from './reply';

export const modellingApi = {
  editableMesh: (model: Model): Promise<Reply<Model>> => reply(() => withEditableMesh(model)),

  /** Why the solver would refuse a model, found by setting it up without taking a step. */
  async refusal(model: Model): Promise<Problem | undefined> {
    const answer = await reply(() => void startRun(model));
    return 'problem' in answer ? answer.problem : undefined;
  },
};
