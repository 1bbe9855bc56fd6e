import { writeFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { meshWithPlaces, nodalModel } from '../core/methods/nodal-model';
import { EXPORT_FORMATS, exportModel } from '../io/export';
import { InputError } from '../model/problem';
import { listOf } from '../model/wording';
import { loadModel, systemCause } from './files';
import { say } from './terminal';

/** Writes any file that Fissura reads in the format that the extension of `target` names. */
export function exportFile(file: string, target: string): void {
  const format = EXPORT_FORMATS.find((name) => `.${name}` === extname(target).toLowerCase());
  if (!format)
    throw new InputError([], `--out needs a file that ends in ${listOf(EXPORT_FORMATS.map((name) => `.${name}`))}.`);
  if (resolve(file) === resolve(target))
    throw new InputError([], `--out would overwrite ${file}. Choose another name.`);
  const { text, notes } = exportModel(loadModel(file), format, { meshWithPlaces, nodalModel });
  try {
    writeFileSync(target, text);
  } catch (error) {
    const cause = systemCause(error);
    throw cause
      ? new InputError([], `${target} cannot be written: ${cause.replace('such file', 'such folder')}.`)
      : error;
  }
  for (const note of notes) say(`Note: ${note}`);
}
