import type { Model } from '../../model/model';
import { download } from '../files';
import { lanes } from '../workers';

/** `what` goes into the file's name, after the model's title. */
export async function saveTable(
  model: Model,
  what: string,
  rows: readonly (readonly (string | number)[])[],
): Promise<void> {
  download(model, `${what}.csv`, await lanes.files.call((worker) => worker.csv(rows)), 'text/csv');
}
