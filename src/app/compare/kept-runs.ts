import { create } from 'zustand';
import type { SavedRun } from '../../worker/results-api';
import { download, openModel } from '../files';
import { completeFrames } from '../store/contours';
import type { PackedFrame } from '../store/packed-frame';
import { mark, nameOf, newRunId, publish, showRun, useRuns, type Run } from '../store/runs';
import { openShelf } from '../store/shelf';
import { tell, warn } from '../store/workspace';
import { lanes } from '../workers';

export const RUN_EXTENSION = 'fissura-run';

/** A run that this browser keeps. The file is read only when it is opened. */
export interface Kept {
  readonly version: 1;
  readonly key: string;
  readonly name: string;
  readonly title: string;
  readonly date: number;
  readonly file: Blob;
}

const shelf = openShelf<Kept>('runs');
export const useKept = create<{ all: readonly Kept[] }>(() => ({ all: [] }));

export async function listKept(): Promise<void> {
  const all = await shelf.all().catch(() => []);
  useKept.setState({ all: all.sort((a, b) => b.date - a.date) });
}

/** It has all its fields, since a later version may mesh the model differently. */
async function fileOf(run: Run): Promise<Blob> {
  const { model, header, steps, outcome, checkpoint, seconds } = run;
  const frames = await completeFrames(run);
  const saved: SavedRun = { name: nameOf(run), model, header, steps, frames, outcome, checkpoint, seconds };
  return lanes.files.call((worker) => worker.writeRun(saved));
}

export async function saveRun(run: Run): Promise<void> {
  try {
    download(run.model, RUN_EXTENSION, await fileOf(run), 'application/octet-stream');
  } catch (error) {
    warn({ path: [], message: `The run was not saved. ${(error as Error).message}` });
  }
}

export async function keepRun(run: Run): Promise<void> {
  const key = useRuns.getState().marks[run.id]?.key ?? `${Date.now()} ${Math.random()}`;
  const name = nameOf(run);
  try {
    await shelf.put(key, { version: 1, key, name, title: run.model.title, date: Date.now(), file: await fileOf(run) });
  } catch {
    return warn({ path: [], message: 'This browser has no room for the run, or bars storage. Save it as a file.' });
  }
  mark(run.id, { key });
  await listKept();
  tell(`${name} is kept in this browser.`);
}

export async function forget(key: string): Promise<void> {
  await shelf.remove(key);
  const { runs, marks } = useRuns.getState();
  for (const { id } of runs) if (marks[id]?.key === key) mark(id, { key: undefined });
  await listKept();
}

/** Shows a saved run with its model, which Undo takes back. */
export async function openRun(fileName: string, file: Blob, key?: string): Promise<void> {
  tell('Opening…');
  const reply = await lanes.files.ask((worker) => worker.readRun(fileName, file));
  if ('problem' in reply) return warn(reply.problem);
  const { frames, ...saved } = reply.value;
  const ending = saved.outcome ?? { status: 'interrupted' as const, warnings: saved.header.warnings };
  const id = newRunId();
  openModel(saved.model);
  publish({ ...ending, ...saved, id, frames: frames as PackedFrame[], batch: { origin: saved.model } });
  mark(id, { key });
  showRun(id);
}
