import type { Model } from '../model/model';
import { emptyModel } from '../model/parse';
import { serialiseModel } from '../model/serialise';
import { openRun, RUN_EXTENSION } from './compare/kept-runs';
import { chooseTool } from './editor/gesture';
import { importDrawing } from './exchange/DrawingImport';
import { showNotes } from './exchange/notes';
import { importMeasurements, isMeasurement } from './experiment/MeasurementForm';
import { useProbe } from './inspect/probe';
import { applyView } from './share/link';
import { currentModel, replaceModel, useDocument } from './store/document';
import { makeMesh } from './store/mesh';
import { useRuns, type Run } from './store/runs';
import { stop } from './store/solving';
import { tell, useWorkspace, warn } from './store/workspace';
import { fitModel } from './viewport/camera';
import { lanes } from './workers';

/** Undo brings back the model that this replaces. */
export function openModel(model: Model): void {
  stop();
  useWorkspace.setState({ step: model.lesson ? undefined : 'geometry', selection: [] });
  replaceModel(model);
  useRuns.setState({ activeId: undefined, besideId: undefined });
  useProbe.setState({ isOn: false, points: [] });
  chooseTool('select');
  fitModel(model);
  applyView(model.lesson?.view);
  if (model.geometry.regions.length) void makeMesh(false);
}

export function newModel(): void {
  openModel({ ...emptyModel(), units: currentModel().units });
  chooseTool('polygon');
}

export async function openFiles(files: File[]): Promise<void> {
  if (!files.length) return;
  if (files.every(({ name }) => name.endsWith(`.${RUN_EXTENSION}`))) {
    for (const file of files) await openRun(file.name, file);
    return;
  }
  // Browsers give CAD files the type of an image.
  const isDrawing = /\.(dxf|dwg)$/i.test(files[0].name);
  if (files.length === 1 && !isDrawing && isMeasurement(files[0])) return importMeasurements(files[0]);
  tell('Opening…');
  const { units, materials } = currentModel();
  const reply = await lanes.files.ask((worker) => worker.open(files, { units, materials }));
  if ('problem' in reply) return warn(reply.problem);
  const open = (model: Model): void => {
    openModel(model);
    tell(`Opened ${files.map(({ name }) => name).join(' and ')}.`);
  };
  if ('drawing' in reply.value) {
    useWorkspace.setState({ notice: undefined });
    return importDrawing(reply.value.drawing, open);
  }
  open(reply.value.model);
  showNotes('Not everything came across as it was', reply.value.notes);
}

export function chooseFiles(): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    accept: '.json,.msh,.inp,.inc,.nam,.sur,.dxf,.dat,.los,.fissura-run',
  });
  input.onchange = () => void openFiles([...(input.files ?? [])]);
  input.click();
}

/** Named after the model's title. */
export function download({ title }: Model, extension: string, content: BlobPart, type: string): void {
  const stem = title.toLowerCase().replace(/[^\p{L}\d]+/gu, '-').replace(/^-|-$/g, '').slice(0, 80); // prettier-ignore
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: `${stem || 'model'}.${extension}` }).click();
  window.setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function saveModel(): void {
  const model = currentModel();
  download(model, 'json', serialiseModel(model), 'application/json');
  useDocument.setState({ saved: model });
}

export async function saveHistory({ model, header, steps }: Run): Promise<void> {
  download(
    model,
    'csv',
    await lanes.files.call((worker) => worker.historyCsv({ monitors: header.monitors }, steps)),
    'text/csv',
  );
}
