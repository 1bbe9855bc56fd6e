import { create } from 'zustand';
import type { Model } from '../../model/model';
import { parseModel } from '../../model/parse';
import { InputError } from '../../model/problem';
import { laterVersion } from '../../model/wording';
import { originOf, settledModel, useDocument } from './document';
import { openShelf } from './shelf';
import { warn } from './workspace';

/** A model as this browser keeps it. */
export interface Autosave extends Slot {
  readonly version: 1;
  readonly title: string;
  /** Milliseconds since 1970. */
  readonly time: number;
  /** As a model file holds it, so that it is opened, and migrated, as one is. */
  readonly json: string;
}

/** Where a model is kept, and which writing of it this tab last saw. */
export interface Slot {
  readonly id: string;
  readonly revision: string;
}

const shelf = openShelf<Autosave>('models');
/** By the model that was opened. */
const slots = new WeakMap<Model, Slot>();

/** The model that was last written. */
const useAutosave = create<{ kept?: Model }>(() => ({}));

const randomId = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

export const slotOf = (model: Model): Slot | undefined => slots.get(originOf(model));

/** Later edits of this model go on in a slot that it has been read from. */
export function adoptSlot(model: Model, { id, revision }: Slot): void {
  slots.set(originOf(model), { id, revision });
}

export const recentModels = async (): Promise<Autosave[]> =>
  (await shelf.all().catch(() => [])).sort((a, b) => b.time - a.time);

export const forgetModel = (id: string): Promise<void> => shelf.remove(id);

export function readAutosave(entry: Autosave): Model {
  if (entry.version > 1)
    throw new InputError([], `The model that this browser keeps ${laterVersion(entry.version, 1)}.`);
  const model = parseModel(JSON.parse(entry.json));
  adoptSlot(model, entry);
  return model;
}

/** If another tab has written the slot since this one did, both have their own work, and this one takes a new slot. */
async function write(model: Model): Promise<void> {
  const [slot, json] = [slotOf(model), JSON.stringify(model)];
  let entry: Autosave = {
    version: 1,
    id: slot?.id ?? randomId(),
    revision: randomId(),
    title: model.title,
    time: Date.now(),
    json,
  };
  if (
    !(await shelf.putIf(
      entry.id,
      entry,
      (present) => !present || present.revision === slot?.revision || present.json === json,
    ))
  ) {
    entry = { ...entry, id: randomId() };
    await shelf.put(entry.id, entry);
  }
  adoptSlot(model, entry);
  useAutosave.setState({ kept: model });
}

/** The latest of each model's edits that are still to be written. */
const waiting = new Map<Model, Model>();
let [isWriting, hasWarned] = [false, false];

export async function autosave(model: Model): Promise<void> {
  waiting.set(originOf(model), model);
  if (isWriting) return;
  isWriting = true;
  for (const [origin, latest] of waiting) {
    waiting.delete(origin);
    await write(latest).catch(() => {
      if (!hasWarned)
        warn({ path: [], message: 'This browser does not let Fissura keep your work. Save it as a file.' });
      hasWarned = true;
    });
  }
  isWriting = false;
}

// What has only been opened can be opened again, and is not kept.
useDocument.subscribe((state, before) => {
  const [model, old] = [settledModel(state), settledModel(before)];
  if (model !== old && (originOf(model) !== model || originOf(old) === model)) void autosave(model);
});

/** Whether closing the tab would lose anything. */
export function hasUnkeptWork(): boolean {
  const model = settledModel();
  return model !== useDocument.getState().saved && model !== useAutosave.getState().kept && originOf(model) !== model;
}
