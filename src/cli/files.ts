import { readFileSync, statSync } from 'node:fs';
import { checkFileSize } from '../io/text';
import { InputError, type Path } from '../model/problem';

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
