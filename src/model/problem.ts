/** Keys from the root of a model down to one of its values. */
export type Path = readonly (string | number)[];

/** Something that is wrong with a model, or worth a warning. */
export interface Problem {
  readonly path: Path;
  readonly message: string;
  /** Where in the drawing, if it is anywhere. */
  readonly at?: readonly number[];
}

export function formatPath(path: Path): string {
  return path
    .map((key, i) => {
      if (typeof key === 'number') return `[${key}]`;
      return /^[\p{L}_][\p{L}\d_-]*$/u.test(key) ? (i ? `.${key}` : key) : `[${JSON.stringify(key)}]`;
    })
    .join('');
}

export const formatProblem = ({ path, message }: Problem): string =>
  path.length ? `${formatPath(path)}: ${message}` : message;

/** The input is refused. */
export class InputError extends Error {
  readonly problem: Problem;

  constructor(path: Path, message: string, at?: readonly number[]) {
    super(formatProblem({ path, message }));
    this.problem = { path, message, ...(at && { at }) };
  }
}

export const OUT_OF_MEMORY: Problem = { path: [], message: 'The solver ran out of memory. Use a coarser mesh.' };

/** That of a refusal, or of an allocation that failed. Any other error is a fault of ours. */
export function knownProblem(error: unknown): Problem | undefined {
  if (error instanceof InputError) return error.problem;
  return error instanceof RangeError && /allocat|memory/i.test(error.message) ? OUT_OF_MEMORY : undefined;
}

export const unexpected = (error: unknown): Problem => ({
  path: [],
  message: `Fissura failed: ${error instanceof Error ? error.message : String(error)}`,
});
