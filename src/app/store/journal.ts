import { publish, showRun, useRuns, newRunId, type Run } from './runs';
import { openShelf } from './shelf';
import { tell } from './workspace';

/** The steps that a run has gained since the page before. */
type Page = Pick<Run, 'steps' | 'frames' | 'checkpoint' | 'seconds'> & {
  readonly version: 1;
  /** On the first page. */
  readonly start?: Pick<Run, 'model' | 'header' | 'name'>;
};

/** While this tab solves, it has the name of its journal there. */
const KEY = 'fissura.solving';
/** A run that is shorter than this is as quickly solved again. */
const PAGE_SECONDS = 2;
const FORGOTTEN_MILLISECONDS = 24 * 3600 * 1000;

const shelf = openShelf<Page>('unfinished');
let journal: { name: string; runId?: number; pages: number; steps: number; seconds: number } | undefined;

function note(name: string | undefined): void {
  try {
    if (name) sessionStorage.setItem(KEY, name);
    else sessionStorage.removeItem(KEY);
  } catch {
    // Where storage is barred, a run does not outlive its page.
  }
}

/** With those of tabs that were closed long ago. A name starts with its time. */
async function discard(name: string): Promise<void> {
  for (const key of await shelf.keys())
    if (key.startsWith(`${name} `) || Date.now() - parseInt(key) > FORGOTTEN_MILLISECONDS) await shelf.remove(key);
}

useRuns.subscribe(({ solving, runs }) => {
  if (solving && !journal)
    note((journal = { name: `${Date.now()}-${Math.random()}`, pages: 0, steps: 0, seconds: 0 }).name);
  if (!journal) return;
  if (!solving) {
    if (journal.pages) discard(journal.name).catch(() => undefined);
    return note((journal = undefined));
  }
  const run = runs.find(({ id, status }) => status === 'running' && id === (journal?.runId ?? id));
  if (!run || run.seconds < journal.seconds + PAGE_SECONDS) return;
  const { id, model, header, name, steps, frames, checkpoint, seconds } = run;
  const start = journal.pages ? undefined : { model, header, name };
  const page = { start, steps: steps.slice(journal.steps), frames: frames.slice(journal.steps), checkpoint, seconds };
  // Once storage is full, the pages so far are what is kept.
  shelf.put(`${journal.name} ${journal.pages}`, { version: 1, ...page }).catch(() => undefined);
  journal = { ...journal, runId: id, pages: journal.pages + 1, steps: steps.length, seconds };
});

/** Brings back the steps of a run that a reload has cut short. */
export async function recoverRun(): Promise<void> {
  const name = sessionStorage.getItem(KEY);
  if (!name) return;
  note(undefined);
  const pages: Page[] = [];
  for (let page; (page = await shelf.get(`${name} ${pages.length}`).catch(() => undefined));) pages.push(page);
  const start = pages.at(0)?.start;
  if (!start) return tell('The reload ended the run. Press Solve to start it again.');
  const [id, { checkpoint, seconds }] = [newRunId(), pages[pages.length - 1]];
  const [steps, frames] = [pages.flatMap((page) => page.steps), pages.flatMap((page) => page.frames)];
  const rest = { status: 'interrupted' as const, warnings: start.header.warnings, batch: { origin: start.model } };
  publish({ ...start, ...rest, id, steps, frames, checkpoint, seconds });
  showRun(id);
  tell(`The reload ended the run. Its steps up to ${steps.length - 1} are kept.`);
  await discard(name);
}
