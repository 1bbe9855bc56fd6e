import { create } from 'zustand';
import { checkModel } from '../../model/check';
import { drawingArea } from '../../model/loops';
import type { Model } from '../../model/model';
import type { Problem } from '../../model/problem';
import { Lane } from '../workers';
import { originOf, useDocument } from './document';
import { useRuns } from './runs';

const known = new WeakMap<Model, Problem[]>();

/** What keeps a model from being solved, as far as can be told at once. */
export function problemsOf(model: Model): Problem[] {
  const problems = known.get(model) ?? checkModel(model);
  known.set(model, problems);
  return problems;
}

/** What the solver says of a model, having meshed it and set it up without solving. */
export const useTrial = create<{ model?: Model; problem?: Problem }>(() => ({}));

const PAUSE_MILLISECONDS = 700;
/** A larger mesh takes too long to make, or to hand over, after every edit. */
const MOST_NODES = 30_000;

const nodesAbout = ({ geometry, mesh }: Model): number =>
  mesh.nodes?.length ?? drawingArea(geometry) / (mesh.size ?? Infinity) ** 2;

const lane = new Lane();
let [timer, isBusy] = [0, false];

async function tryModel(model: Model): Promise<void> {
  if (isBusy) lane.cancel();
  isBusy = false;
  if (problemsOf(model).length || useRuns.getState().solving || nodesAbout(model) > MOST_NODES) return;
  isBusy = true;
  // A failure of the worker is left for Solve to report.
  const problem = await lane.call((worker) => worker.refusal(model)).catch(() => undefined);
  isBusy = false;
  useTrial.setState({ model, problem });
}

useDocument.subscribe(({ model, beforeDrag }) => {
  window.clearTimeout(timer);
  const isDue = !beforeDrag && originOf(model) !== model && useTrial.getState().model !== model;
  if (isDue) timer = window.setTimeout(() => void tryModel(model), PAUSE_MILLISECONDS);
});

// The real thing makes the trial needless.
useRuns.subscribe(({ solving }) => {
  if (solving && isBusy) lane.cancel();
  isBusy &&= !solving;
});
