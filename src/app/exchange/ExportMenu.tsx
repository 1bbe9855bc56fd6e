import { proxy } from 'comlink';
import { FileOutput } from 'lucide-react';
import type { ReactNode } from 'react';
import { theoryOf } from '../../model/hybrid';
import { unexpected } from '../../model/problem';
import { download, saveHistory } from '../files';
import { Popover } from '../panels/Popover';
import { completeFrames, completeStep } from '../store/contours';
import { currentModel } from '../store/document';
import { frameAt, shownStep, useActiveRun, useRuns, type Run } from '../store/runs';
import { refuse, tell, warn } from '../store/workspace';
import { lanes } from '../workers';
import { showNotes } from './notes';

async function saveModelAs(format: 'msh' | 'inp'): Promise<boolean> {
  const model = currentModel();
  const reply = await lanes.files.call((worker) => worker.exportModel(model, format));
  if ('problem' in reply) refuse(reply.problem);
  else {
    download(model, format, reply.value.text, 'text/plain');
    showNotes('Not everything is in the file', reply.value.notes);
  }
  return 'value' in reply;
}

async function saveListing({ model }: Run, format: 'fif' | 'sol'): Promise<boolean> {
  const reply = await lanes.files.call((worker) => worker.layerListing(model, format));
  if ('problem' in reply) refuse(reply.problem);
  else download(model, format, reply.value, 'application/octet-stream');
  return 'value' in reply;
}

async function saveResults(run: Run): Promise<void> {
  await completeFrames(run);
  const frames = proxy((step: number) => frameAt(run, step));
  download(
    run.model,
    'zip',
    await lanes.files.call((worker) => worker.resultsZip(run.header, run.steps, frames)),
    'application/zip',
  );
}

async function saveFields(run: Run, on: 'nodes' | 'cells'): Promise<void> {
  const step = shownStep(useRuns.getState());
  await completeStep(run, step);
  const table = await lanes.files.call((worker) =>
    worker.fieldTable(run.header, frameAt(run, step), on, run.model.units),
  );
  download(run.model, `${on}-${step}.csv`, table, 'text/csv');
}

/** A job that gives false has said itself why it failed. */
function perform(job: () => Promise<unknown>): void {
  tell('Exporting…');
  job().then(
    (done) => done !== false && tell('Exported.'),
    (error: unknown) => warn(unexpected(error)),
  );
}

export function ExportMenu(): ReactNode {
  const run = useActiveRun();
  const choices: [label: string, job: (() => Promise<unknown>) | undefined][] = [
    ['Mesh for Gmsh (.msh)', () => saveModelAs('msh')],
    ['Model for Abaqus or CalculiX (.inp)', () => saveModelAs('inp')],
    ['Results for ParaView (.zip)', run && (() => saveResults(run))],
    ['Curves (.csv)', run && (() => saveHistory(run))],
    ['Fields at the nodes, this step (.csv)', run && (() => saveFields(run, 'nodes'))],
    ['Fields in the cells, this step (.csv)', run && (() => saveFields(run, 'cells'))],
  ];
  if (run?.header.method === 'hybrid' && run.model.space === 'solid' && theoryOf(run.model) === 'plate')
    choices.push(
      ['Tables of the layers (.fif)', () => saveListing(run, 'fif')],
      ['Weights of the layers (.sol)', () => saveListing(run, 'sol')],
    );
  return (
    <Popover label="Export" icon={FileOutput} labelled isMenu>
      {choices.map(([label, job]) => (
        <button key={label} className="quiet" disabled={!job} onClick={() => job && perform(job)}>
          {label}
        </button>
      ))}
    </Popover>
  );
}
