import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { openFile } from '../io/import';
import type { ReadBeside } from '../io/source';
import { checkFileSize } from '../io/text';
import type { Model } from '../model/model';
import { InputError, type Path } from '../model/problem';
import { say } from './terminal';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a file is in the way',
  EEXIST: 'a file is in the way',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
  EADDRINUSE: 'it is in use',
};

/** The cause of an error of the operating system in words, if it is one. */
export function systemCause(error: unknown): string | undefined {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return code && syscall ? (CAUSES[code] ?? message) : undefined;
}

/** `path` is where a model names the file, if one does. */
export function readBytes(file: string, path: Path = []): Uint8Array {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new InputError(path, `${file} cannot be read: it is not a file.`);
    checkFileSize(file, stats.size);
    return readFileSync(file);
  } catch (error) {
    const cause = systemCause(error);
    throw cause ? new InputError(path, `${file} cannot be read: ${cause}.`) : error;
  }
}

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

/** Any file that Fissura reads, as a model. What does not come across is said on standard error. */
export function loadModel(file: string): Model {
  const { model, notes } = openFile({ name: basename(file), bytes: readBytes(file) }, besideFile(file));
  for (const note of notes) say(`Note: ${note}`);
  return model;
}
