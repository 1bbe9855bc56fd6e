import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { openFile } from '../io/import';
import type { ReadBeside } from '../io/source';
import type { Model } from '../model/model';
import { readBytes } from './files';
import { say } from './terminal';

/** A path counts from the folder of the file that names it, or else from that of the first file. */
export function besideFile(first: string): ReadBeside {
  const found = new Map<string | undefined, string>();
  return (path, from) => {
    const folders = [found.get(from) ?? first, ...found.values(), first].map(dirname);
    const candidates = folders.map((folder) => resolve(folder, path.replaceAll('\\', '/')));
    const file = candidates.find((candidate) => existsSync(candidate)) ?? candidates[0];
    found.set(path, file);
    return readBytes(file, ['mesh', 'file']);
  };
}

/** Any file that Fissura reads, as a model. What does not come across is told, by default on standard error. */
export function loadModel(file: string, tell = say): Model {
  const { model, notes } = openFile({ name: basename(file), bytes: readBytes(file) }, besideFile(file));
  for (const note of notes) tell(`Note: ${note}`);
  return model;
}
