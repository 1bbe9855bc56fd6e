import { proxy } from 'comlink';
import { create } from 'zustand';
import type { Checkpoint } from '../../core/results/checkpoint';
import type { Crack, DisplayMesh, Frame } from '../../core/results/frame';
import type { Convergence, Outcome, RunHeader, Step } from '../../core/results/history';
import { basisOf } from '../../model/basis';
import type { Plot } from '../../model/lesson/lesson';
import { peakStep } from '../../model/lesson/readings';
import { isSameProblem, variantsOf } from '../../model/lesson/vary';
import type { Model } from '../../model/model';
import { formatProblem, InputError, type Problem } from '../../model/problem';
import type { RunEvent } from '../../worker/api';
import { pool, type Lane } from '../workers';
import { completed } from './contours';
import { currentModel, useDocument } from './document';
import { unpackFrame, type PackedFrame } from './packed-frame';
import { Recorder } from './recorder';
import { useView } from './view';
import { refuse, tell, unexpected, useWorkspace, warn } from './workspace';

/** Runs that were solved together: a model with its lesson's variants, or a sweep. */
export interface Batch {
  /** The model that they were made from. */
  readonly origin: Model;
  readonly plot?: Plot;
  /** Made by a slider, and replaced when one moves again. */
  readonly isTrial?: boolean;
  /** Where it is to be expected that some jobs are refused, they are listed here as that comes out. */
  readonly leftOut?: { readonly name?: string; readonly problem: Problem }[];
}

export interface Job {
  readonly model: Model;
  readonly batch: Batch;
  readonly name?: string;
  /** Which of the lesson's variants it is. */
  readonly variant?: string;
  readonly series?: string;
  /** The value that a sweep gave it. */
  readonly swept?: number;
  /** A run whose steps it has, and adds to. */
  readonly before?: Run;
}

export interface Run extends Omit<Job, 'before'> {
  readonly id: number;
  readonly header: RunHeader;
  /** At least the unloaded one. */
  readonly steps: readonly Step[];
  /** Read them through `frameAt`. */
  readonly frames: readonly PackedFrame[];
  /** Of the last step. */
  readonly checkpoint?: Checkpoint;
  readonly status: 'running' | 'finished' | 'stopped' | 'interrupted';
  readonly reason?: Problem;
  readonly lastAttempt?: Convergence;
  readonly warnings: readonly Problem[];
  readonly outcome?: Outcome;
  readonly seconds: number;
}

/** What the user has said about a run. */
export interface Marks {
  readonly name?: string;
  /** Whether it is laid over the others. Left out, it is if it has their title. */
  readonly overlaid?: boolean;
  /** Under which this browser keeps it. */
  readonly key?: string;
}

interface RunsState {
  readonly runs: readonly Run[];
  readonly marks: Readonly<Record<number, Marks | undefined>>;
  readonly activeId: number | undefined;
  /** The run in a second viewport. */
  readonly besideId: number | undefined;
  readonly solving: boolean;
  /** Of the batch that is being solved. */
  readonly progress: { readonly done: number; readonly total: number };
  readonly withVariants: boolean;
  /** The step on show. Left out, it is the last, however the run grows. */
  readonly cursor: number | undefined;
}

export const useRuns = create<RunsState>(() => ({
  runs: [],
  marks: {},
  activeId: undefined,
  besideId: undefined,
  solving: false,
  progress: { done: 0, total: 0 },
  withVariants: true,
  cursor: undefined,
}));

/** The one way to a run's frames, so that they can be stored packed. Their fields may be pending: see contours.ts. */
export const frameAt = (run: Run, step: number): Frame => unpackFrame(completed(run.frames[step]));
export const cracksAt = (run: Run, step: number): readonly Crack[] => run.frames[step].cracks ?? [];
export const displayAt = (run: Run, step: number): DisplayMesh => run.frames[step].display ?? run.header.display;

export const activeRun = ({ runs, activeId }: RunsState): Run | undefined => runs.find(({ id }) => id === activeId);
export const useActiveRun = (): Run | undefined => useRuns(activeRun);

export const shownStep = (state: RunsState): number =>
  Math.min(state.cursor ?? (activeRun(state)?.header.modes ? 1 : Infinity), (activeRun(state)?.steps.length ?? 1) - 1);

export const nameOf = ({ id, name }: Run, { marks }: Pick<RunsState, 'marks'> = useRuns.getState()): string =>
  marks[id]?.name ?? name ?? `Run ${id}`;

/** Whether a run was made from the model as it is now. */
export const isCurrent = (run: Run, model: Model): boolean =>
  isSameProblem(run.batch.origin, model) || isSameProblem(run.model, model);

/** The active run and those laid over it, oldest first. Runs of other specimens would only squeeze its curve. */
export function overlaidRuns(state: RunsState): Run[] {
  const active = activeRun(state);
  return state.runs.filter(
    (run) => run === active || (state.marks[run.id]?.overlaid ?? run.model.title === active?.model.title),
  );
}

export const mark = (id: number, marks: Marks): void =>
  useRuns.setState((state) => ({ marks: { ...state.marks, [id]: { ...state.marks[id], ...marks } } }));

export function showStep(step: number | undefined): void {
  useRuns.setState({ cursor: step });
  useWorkspace.setState({ showing: 'results', notice: undefined });
}

export function showRun(id: number): void {
  useRuns.setState(({ activeId, besideId }) => ({ activeId: id, besideId: besideId === id ? activeId : besideId }));
  showStep(undefined);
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

let lastId = 0;
export const newRunId = (): number => ++lastId;

/** Adds a run, or replaces it as it grows. Returns whether it is new. */
export function publish(run: Run): boolean {
  const { runs } = useRuns.getState();
  const others = runs.filter(({ id }) => id !== run.id);
  useRuns.setState({ runs: [...others, run].sort((a, b) => a.id - b.id) });
  return others.length === runs.length;
}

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
