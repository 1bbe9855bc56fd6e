import { meshWithPlaces, nodalModel } from '../core/methods/nodal-model';
import type { Frame } from '../core/results/frame';
import type { RunHeader, Step } from '../core/results/history';
import { historyHeading, historyRow } from '../io/csv';
import { exportModel, type Exported, type ExportFormat } from '../io/export';
import { fieldTable } from '../io/field-tables';
import type { Setting } from '../io/import';
import { ResultsArchive } from '../io/results-archive';
import { readTimeTable } from '../io/time-table';
import type { Model } from '../model/model';
import { contentsOf, openFiles, previewDrawing, type DxfOptions } from './open-files';
import { reply, type Reply } from './reply';

type Replying<F extends (...args: never[]) => unknown> = Promise<Reply<Awaited<ReturnType<F>>>>;

export const fileApi = {
  timeTable: (file: File): Replying<typeof readTimeTable> =>
    reply(async () => readTimeTable(file.name, (await contentsOf(file)).bytes)),

  open: (files: File[], setting: Setting): Replying<typeof openFiles> => reply(() => openFiles(files, setting)),

  previewDrawing: (file: File, options: DxfOptions, setting: Setting): Replying<typeof previewDrawing> =>
    reply(() => previewDrawing(file, options, setting)),

  exportModel: (model: Model, format: ExportFormat): Promise<Reply<Exported>> =>
    reply(() => exportModel(model, format, { meshWithPlaces, nodalModel })),

  fieldTable,

  /** Frames are fetched one at a time, so that a long run is never in memory twice. */
  async resultsZip(
    header: RunHeader,
    steps: readonly Step[],
    frameAt: (step: number) => Frame | Promise<Frame>,
  ): Promise<Blob> {
    const archive = new ResultsArchive(header);
    archive.addFile('history.csv', [historyHeading(header), ...steps.map(historyRow)]);
    for (const step of steps) if (!step.skipsFrame) archive.addStep(await frameAt(step.step), step);
    return new Blob(archive.finish(), { type: 'application/zip' });
  },
};
