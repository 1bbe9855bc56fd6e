export interface SourceFile {
  /** For messages, and for its extension. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Reads a file that another one names, or throws an InputError. `from` is the naming file, unless that is the first. */
export type ReadBeside = (path: string, from?: string) => Uint8Array;
