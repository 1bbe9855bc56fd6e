import { METHOD_LABELS, type Model } from '../../model/model';
import type { Problem } from '../../model/problem';
import { showTab } from '../inspect/tab';
import { currentModel } from '../store/document';
import { problemsOf } from '../store/readiness';
import type { Job } from '../store/runs';
import { solveAll, stop } from '../store/solving';
import { setView } from '../store/view';

type MethodType = Model['method']['type'];

/** Solves the drawing by its own method and by every other that takes it, and lays the results over each other. */
export function compareMethods(): void {
  const model = currentModel();
  const leftOut: { name: string; problem: Problem }[] = [];
  const batch = { origin: model, leftOut };
  const own = model.method.type;
  const types = [own, ...(Object.keys(METHOD_LABELS) as MethodType[]).filter((type) => type !== own)];
  // Only finite elements estimate their error, and the others can do without.
  const analysis = model.analysis?.type === 'linear' ? { ...model.analysis, estimator: undefined } : model.analysis;
  const jobs = types.flatMap((type): Job[] => {
    const job = {
      name: METHOD_LABELS[type],
      batch,
      model: type === own ? model : { ...model, analysis, method: { ...model.method, type } },
    };
    const [problem] = type === own ? [] : problemsOf(job.model);
    if (problem) leftOut.push({ name: job.name, problem });
    return problem ? [] : [job];
  });
  stop();
  solveAll(jobs);
  setView({ otherCracks: true });
  showTab('Runs');
}
