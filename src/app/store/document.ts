import { produce, type Draft } from 'immer';
import { create } from 'zustand';
import type { Model } from '../../model/model';
import { emptyModel } from '../../model/parse';

interface DocumentState {
  /** Never changed in place, so whatever was derived from it is stale exactly when it is another object. */
  readonly model: Model;
  readonly past: readonly Model[];
  readonly future: readonly Model[];
  /** As last opened or saved. */
  readonly saved: Model;
  /** While something is dragged: the model from before. */
  readonly beforeDrag: Model | undefined;
}

const MOST_UNDOS = 500;

const blank = emptyModel();
export const useDocument = create<DocumentState>(() => ({
  model: blank,
  past: [],
  future: [],
  saved: blank,
  beforeDrag: undefined,
}));

export const useModel = (): Model => useDocument((state) => state.model);
export const currentModel = (): Model => useDocument.getState().model;
export const settledModel = ({ beforeDrag, model } = useDocument.getState()): Model => beforeDrag ?? model;

const origins = new WeakMap<Model, Model>();

/** The model that was opened, and that edits have turned into this one. */
export const originOf = (model: Model): Model => origins.get(model) ?? model;

function advance(next: Model, origin: Model): void {
  const model = settledModel();
  if (next === model) return cancelDrag();
  if (!origins.has(next)) origins.set(next, origin);
  useDocument.setState(({ past }) => ({
    model: next,
    past: [...past.slice(1 - MOST_UNDOS), model],
    future: [],
    beforeDrag: undefined,
  }));
}

/** One step of undo. */
export const setModel = (next: Model): void => advance(next, originOf(settledModel()));

export const edit = (recipe: (model: Draft<Model>) => unknown): void =>
  setModel(produce(currentModel(), (draft) => void recipe(draft)));

/** Starts on another model. Undo brings back the present one. */
export function replaceModel(next: Model): void {
  advance(next, next);
  useDocument.setState({ saved: next });
}

/** Takes up the work of an earlier visit. The last of `models` is the present one. */
export function restoreModels(models: readonly Model[], future: readonly Model[]): void {
  for (const model of [...models, ...future]) origins.set(model, models[0]);
  useDocument.setState({ model: models[models.length - 1], past: models.slice(0, -1), future });
}

/** Shows where a drag has got to. However many times it is called, `endDrag` makes it one step of undo. */
export function dragTo(next: Model): void {
  const beforeDrag = settledModel();
  if (!origins.has(next)) origins.set(next, originOf(beforeDrag));
  useDocument.setState({ model: next, beforeDrag });
}

export function endDrag(): void {
  const { model, beforeDrag } = useDocument.getState();
  const isSame = model.geometry !== beforeDrag?.geometry && JSON.stringify(model) === JSON.stringify(beforeDrag);
  if (isSame) cancelDrag();
  else setModel(model);
}

export function cancelDrag(): void {
  useDocument.setState((state) => (state.beforeDrag ? { model: state.beforeDrag, beforeDrag: undefined } : state));
}

export function undo(): void {
  const { model, past, future, beforeDrag } = useDocument.getState();
  if (beforeDrag) cancelDrag();
  else if (past.length)
    useDocument.setState({ model: past[past.length - 1], past: past.slice(0, -1), future: [model, ...future] });
}

export function redo(): void {
  const { model, past, future, beforeDrag } = useDocument.getState();
  if (future.length && !beforeDrag)
    useDocument.setState({ model: future[0], past: [...past, model], future: future.slice(1) });
}
