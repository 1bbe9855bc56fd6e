import { proxy } from 'comlink';
import { basisOf } from '../../model/basis';
import { peakStep } from '../../model/lesson/readings';
import { variantsOf } from '../../model/lesson/vary';
import type { Model } from '../../model/model';
import { formatProblem, InputError, unexpected, type Problem } from '../../model/problem';
import type { RunEvent } from '../../worker/api';
import { pool, type Lane } from '../workers';
import { currentModel, useDocument } from './document';
import { Recorder } from './recorder';
import { activeRun, isCurrent, newRunId, publish, showRun, useRuns, type Job, type Run } from './runs';
import { useView } from './view';
import { refuse, tell, useWorkspace, warn } from './workspace';

let waiting: [id: number, Job][] = [];
const working = new Map<Lane, Recorder>();

/** Solves jobs on the pool of workers, and shows the first. Whatever is refused does not hold up the rest. */
export function solveAll(jobs: readonly Job[], problems: Problem[] = []): void {
  if (useRuns.getState().solving) return;
  waiting = jobs.map((job) => [newRunId(), job]);
  const [[firstId]] = waiting;
  useRuns.setState({ solving: true, progress: { done: 0, total: jobs.length } });
  useWorkspace.setState({ notice: undefined });

  const finish = (): void => {
    useRuns.setState({ solving: false });
    const [run, { step }] = [activeRun(useRuns.getState()), useView.getState()];
    if (run?.id === firstId && step !== undefined && useRuns.getState().cursor === undefined)
      useRuns.setState({ cursor: step === 'peak' ? peakStep(run.steps) : step });
    // A step by its number belongs to one run.
    if (typeof step === 'number') useView.setState({ step: undefined });
    if (problems.length) (problems[0].path.length ? refuse : warn)(problems[0]);
  };
  const work = (lane: Lane): void => {
    const [id, job] = waiting.shift() ?? [];
    if (id === undefined || !job) return;
    const isOwn = job.model === job.batch.origin;
    const show = (run: Run): void => {
      if (publish(run) && id === firstId && isCurrent(run, currentModel())) showRun(id);
    };
    const recorder = new Recorder(id, job, show, ({ status, reason }, isPublished) => {
      working.delete(lane);
      useRuns.setState(({ progress }) => ({ progress: { ...progress, done: progress.done + 1 } }));
      if (!isPublished && reason && isOwn) problems.unshift(reason);
      else if (!isPublished && reason && job.batch.leftOut) job.batch.leftOut.push({ name: job.name, problem: reason });
      else if (!isPublished && reason) problems.push({ path: [], message: `${job.name}: ${formatProblem(reason)}` });
      if (!isPublished && status === 'interrupted' && id === firstId) tell('Stopped before the first step.');
      work(lane);
      if (!working.size) finish();
    });
    working.set(lane, recorder);
    const listener = proxy((event: RunEvent) => recorder.receive(event));
    lane
      .call((worker) => worker.solve(job.model, listener, job.before?.checkpoint))
      .catch((error: unknown) => recorder.fail(unexpected(error)));
  };
  pool.forEach(work);
}

/** Solves the model, and its lesson's variants with it. `trial` names the runs of a slider. */
export function solveWithVariants(trial?: string): void {
  const model = currentModel();
  const { name, series, plot, variants = [] } = model.lesson ?? {};
  const batch = { origin: model, plot, isTrial: trial !== undefined };
  const named = (own: string | undefined): string | undefined => [own, trial].filter(Boolean).join(', ') || undefined;
  const jobs: Job[] = [{ model, batch, name: named(variants.length ? name : undefined), series }];
  try {
    for (const [i, varied] of (useRuns.getState().withVariants ? variantsOf(model) : []).entries())
      jobs.push({ model: varied, batch, name: named(variants[i].name), variant: variants[i].name, series: variants[i].series }); // prettier-ignore
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The model has been changed in a way that they no longer fit.
    return solveAll([{ model, batch, name: named("Without the lesson's variants") }]);
  }
  solveAll(jobs);
}

// A lesson's workers start while it is being read.
useDocument.subscribe(({ model }) => {
  for (const lane of pool.slice(1, 1 + (model.lesson?.variants.length ?? 0))) lane.prepare();
});

export const solve = (): void => solveWithVariants();

/** Whether the model differs from the run's in nothing but an analysis that may have further to go. */
export const canGoOn = (run: Run, model: Model): boolean =>
  run.status !== 'running' &&
  run.checkpoint !== undefined &&
  (run.status === 'interrupted' || model.analysis !== run.model.analysis) &&
  run.checkpoint.basis === basisOf(model);

export const goOn = (before: Run): void =>
  solveAll([{ model: currentModel(), batch: { origin: currentModel() }, before }]);

export function stop(): void {
  waiting = [];
  for (const [lane, recorder] of [...working]) {
    lane.cancel();
    recorder.end({ status: 'interrupted' });
    if (lane === pool[0]) lane.prepare();
  }
}

export function removeRun(id: number): void {
  if (useRuns.getState().runs.some((run) => run.id === id && run.status === 'running')) stop();
  useRuns.setState((state) => {
    const runs = state.runs.filter((run) => run.id !== id);
    const activeId = state.activeId === id ? runs.at(-1)?.id : state.activeId;
    return { runs, activeId, besideId: [id, activeId].includes(state.besideId) ? undefined : state.besideId };
  });
  if (!useRuns.getState().runs.length) useWorkspace.setState({ showing: 'model' });
}
