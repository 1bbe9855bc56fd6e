import { knownProblem, type Problem } from '../model/problem';

/** An exception would lose its problem on the way out of a worker. */
export type Reply<T> = { value: T } | { problem: Problem };

export const reply = <T>(work: () => T | Promise<T>): Promise<Reply<T>> =>
  Promise.resolve()
    .then(work)
    .then(
      (value) => ({ value }),
      (error: unknown) => {
        const problem = knownProblem(error);
        if (!problem) throw error;
        return { problem };
      },
    );
