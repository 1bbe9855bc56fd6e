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
}

const blank = emptyModel();
export const useDocument = create<DocumentState>(() => ({ model: blank, past: [], future: [], saved: blank }));

export const useModel = (): Model => useDocument((state) => state.model);
export const currentModel = (): Model => useDocument.getState().model;

export function setModel(next: Model): void {
  useDocument.setState(({ model, past }) =>
    next === model ? {} : { model: next, past: [...past, model], future: [] },
  );
}

/** One step of undo. */
export const edit = (recipe: (model: Draft<Model>) => unknown): void =>
  setModel(produce(currentModel(), (draft) => void recipe(draft)));

export function undo(): void {
  useDocument.setState(({ model, past, future }) =>
    past.length ? { model: past[past.length - 1], past: past.slice(0, -1), future: [model, ...future] } : {},
  );
}

export function redo(): void {
  useDocument.setState(({ model, past, future }) =>
    future.length ? { model: future[0], past: [...past, model], future: future.slice(1) } : {},
  );
}
