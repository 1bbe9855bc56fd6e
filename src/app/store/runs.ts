import { proxy } from 'comlink';
import { create } from 'zustand';
import type { Checkpoint } from '../../core/results/checkpoint';
import type { Frame } from '../../core/results/frame';
import type { Convergence, RunHeader, Step } from '../../core/results/history';
import { basisOf } from '../../model/basis';
import type { Model } from '../../model/model';
import type { Problem } from '../../model/problem';
import type { RunEvent } from '../../worker/api';
import { lanes } from '../workers';
import { currentModel } from './document';
import { refuse, tell, unexpected, useWorkspace } from './workspace';

export interface Run {
  readonly id: number;
  readonly model: Model;
  readonly header: RunHeader;
  /** At least the unloaded one. */
  readonly steps: readonly Step[];
  readonly frames: readonly Frame[];
  /** Of the last step. */
  readonly checkpoint?: Checkpoint;
  readonly status: 'running' | 'finished' | 'stopped' | 'interrupted';
  readonly reason?: Problem;
  readonly lastAttempt?: Convergence;
  readonly warnings: readonly Problem[];
  readonly seconds: number;
}

interface RunsState {
  readonly runs: readonly Run[];
  readonly activeId: number | undefined;
  readonly solving: boolean;
  /** The step on show. Left out, it is the last, however the run grows. */
  readonly cursor: number | undefined;
}

export const useRuns = create<RunsState>(() => ({ runs: [], activeId: undefined, solving: false, cursor: undefined }));

/** The one way to a run's frames, so that they can be stored packed. */
export const frameAt = (run: Run, step: number): Frame => run.frames[step];

export const activeRun = ({ runs, activeId }: RunsState): Run | undefined => runs.find(({ id }) => id === activeId);
export const useActiveRun = (): Run | undefined => useRuns(activeRun);

export const shownStep = (state: RunsState): number =>
  Math.min(state.cursor ?? Infinity, (activeRun(state)?.steps.length ?? 1) - 1);

export function showStep(step: number | undefined): void {
  useRuns.setState({ cursor: step });
  useWorkspace.setState({ showing: 'results', notice: undefined });
}

export function showRun(id: number): void {
  useRuns.setState({ activeId: id });
  showStep(undefined);
}

export function removeRun(id: number): void {
  if (useRuns.getState().runs.some((run) => run.id === id && run.status === 'running')) stop();
  useRuns.setState((state) => {
    const runs = state.runs.filter((run) => run.id !== id);
    return { runs, activeId: state.activeId === id ? runs.at(-1)?.id : state.activeId };
  });
  if (!useRuns.getState().runs.length) useWorkspace.setState({ showing: 'model' });
}

/** Drawing every step would slow the solver where the two share a processor. */
const REFRESH_MILLISECONDS = 60;
let lastId = 0;

/** Gathers the events of one run and publishes them now and then. */
class Recorder {
  private readonly started = performance.now();
  private readonly steps: Step[];
  private readonly frames: Frame[];
  private checkpoint: Checkpoint | undefined;
  private header: RunHeader | undefined;
  private id: number | undefined;
  private timer: number | undefined;

  constructor(
    private readonly model: Model,
    before?: Run,
  ) {
    this.steps = [...(before?.steps ?? [])];
    this.frames = [...(before?.frames ?? [])];
    this.checkpoint = before?.checkpoint;
  }

  receive(event: RunEvent): void {
    if (recorder !== this) return;
    if (event.kind === 'started') this.header = event.header;
    if (event.kind === 'refused') this.fail(event.problem);
    if (event.kind === 'ended') this.end(event.outcome);
    if (event.kind !== 'step') return;
    this.steps.push(event.step);
    this.frames.push(event.frame);
    this.checkpoint = event.checkpoint;
    this.timer ??= window.setTimeout(() => this.publish({ status: 'running' }), REFRESH_MILLISECONDS);
  }

  fail(reason: Problem): void {
    this.end({ status: 'stopped', reason });
    if (this.id === undefined) refuse(reason);
  }

  end(ending: Partial<Run> & Pick<Run, 'status'>): void {
    this.publish(ending);
    recorder = undefined;
    useRuns.setState({ solving: false });
    if (ending.status === 'interrupted' && this.id === undefined) tell('Stopped before the first step.');
  }

  private publish(state: Partial<Run> & Pick<Run, 'status'>): void {
    const { model, header, steps, frames } = this;
    window.clearTimeout(this.timer);
    this.timer = undefined;
    if (!header || !steps.length) return;
    const isNew = this.id === undefined;
    const id = (this.id ??= ++lastId);
    const seconds = (performance.now() - this.started) / 1000;
    const run: Run = {
      id,
      model,
      header,
      steps: [...steps],
      frames: [...frames],
      checkpoint: this.checkpoint,
      warnings: header.warnings,
      seconds,
      ...state,
    };
    useRuns.setState(({ runs }) => ({
      runs: isNew ? [...runs, run] : runs.map((other) => (other.id === id ? run : other)),
    }));
    if (isNew && model === currentModel()) showRun(id);
  }
}

let recorder: Recorder | undefined;

/** Whether the model differs from the run's in nothing but an analysis that may have further to go. */
export const canGoOn = (run: Run, model: Model): boolean =>
  run.status !== 'running' &&
  run.checkpoint !== undefined &&
  (run.status === 'interrupted' || model.analysis !== run.model.analysis) &&
  run.checkpoint.basis === basisOf(model);

export const solve = (): void => start();

/** Starts a new run that has the steps of another, and adds to them. */
export const goOn = (run: Run): void => start(run);

function start(before?: Run): void {
  if (recorder) return;
  const model = currentModel();
  const own = (recorder = new Recorder(model, before));
  useRuns.setState({ solving: true });
  useWorkspace.setState({ notice: undefined });
  const listener = proxy((event: RunEvent) => own.receive(event));
  lanes.solver
    .call((worker) => worker.solve(model, listener, before?.checkpoint))
    .catch((error: unknown) => own.fail(unexpected(error)));
}

export function stop(): void {
  if (!recorder) return;
  lanes.solver.cancel();
  recorder.end({ status: 'interrupted' });
  lanes.solver.prepare();
}
