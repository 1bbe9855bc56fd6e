import { proxy } from 'comlink';
import { useMemo } from 'react';
import { create } from 'zustand';
import { analysisOf } from '../../model/defaults';
import type { Model } from '../../model/model';
import { unexpected } from '../../model/problem';
import type { RunEvent } from '../../worker/api';
import { useResultView, type ResultView } from '../viewport/result-view';
import { Lane } from '../workers';
import { currentModel, useDocument, useModel } from './document';
import { problemsOf } from './readiness';
import { Recorder } from './recorder';
import { isCurrent, newRunId, publish, useRuns, type Run } from './runs';

/** Whether a linear model is solved again after every edit, and the run that each solution replaces. */
export const useLive = create<{ isOn: boolean; runId?: number }>(() => ({ isOn: false }));

export const canSolveLive = (model: Model): boolean => analysisOf(model).type === 'linear';

/** An edit waits this long for the solution before it to end, and then ends it. */
const PATIENCE_MILLISECONDS = 1500;

const lane = new Lane();
let busySince: number | undefined;
let tried: Model | undefined;

function solveLatest(): void {
  const model = currentModel();
  if (!useLive.getState().isOn || model === tried || !canSolveLive(model) || problemsOf(model).length) return;
  if (busySince !== undefined && performance.now() - busySince < PATIENCE_MILLISECONDS) return;
  if (busySince !== undefined) lane.cancel();
  [tried, busySince] = [model, performance.now()];
  const id = useLive.getState().runId ?? newRunId();
  const recorder = new Recorder(
    id,
    { model, batch: { origin: model }, name: 'As edited' },
    (run) => {
      if (run.status !== 'finished') return;
      publish(run);
      useLive.setState({ runId: id });
      if (!useRuns.getState().solving) useRuns.setState({ activeId: id, cursor: undefined });
    },
    () => {
      busySince = undefined;
      solveLatest();
    },
  );
  const listener = proxy((event: RunEvent) => recorder.receive(event));
  lane.call((worker) => worker.solve(model, listener)).catch((error: unknown) => recorder.fail(unexpected(error)));
}

useDocument.subscribe(solveLatest);
useLive.subscribe(solveLatest);

/** The last live solution, which lags behind the model while that is being dragged. */
export function useLiveRun(): Run | undefined {
  const { isOn, runId } = useLive();
  return useRuns(({ runs, activeId }) =>
    isOn && activeId === runId ? runs.find(({ id }) => id === runId) : undefined,
  );
}

/** The live result, undeformed so that it lies under the drawing, and only while it is that of the present model. */
export function useLiveView(): ResultView | undefined {
  const [model, run] = [useModel(), useLiveRun()];
  const view = useResultView(run && isCurrent(run, model) ? run : undefined);
  return useMemo(() => view && { ...view, magnification: 0 }, [view]);
}
