import { runInNewContext } from 'node:vm';
import { seededRandom } from '../../src/core/linalg/random';
import { InputError } from '../../src/model/problem';

/** Choices that a seed decides. */
export class Dice {
  private readonly next: () => number;

  constructor(seed: number) {
    this.next = seededRandom(Math.imul(seed, 0x9e3779b1) >>> 0);
  }

  readonly below = (count: number): number => Math.floor(count * this.next());
  readonly chance = (share: number): boolean => this.next() < share;
  readonly pick = <T>(items: readonly T[]): T => items[this.below(items.length)];
}

/** One bad input, and what is done with it. */
export interface Case {
  readonly description: string;
  attempt(): unknown;
}

export type Verdict = 'result' | 'refusal' | { readonly fault: string };

/** What a message holds when it was put together from something that was not there. */
const GARBLED = /(?<!["\w])(undefined|NaN|\[object Object\])(?!["\w])/;

export function checkWording(message: string): void {
  if (GARBLED.test(message.replace(/"(?:[^"\\]|\\.)*["…]/g, ''))) throw new Error(`a garbled message: ${message}`);
}

/** A case has to end in a result or a clear refusal, and within some seconds. */
async function verdictOn({ description, attempt }: Case, seconds: number): Promise<Verdict> {
  try {
    try {
      await runInNewContext('attempt()', { attempt }, { timeout: 1000 * seconds, displayErrors: false });
      return 'result';
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      checkWording(error.message);
      return 'refusal';
    }
  } catch (error) {
    const { stack = String(error) } = error as Error;
    return { fault: `${description}\n${stack.split('\n').slice(0, 5).join('\n')}` };
  }
}

export interface Tally {
  results: number;
  refusals: number;
  faults: string[];
}

/** Tries the cases of the seeds from 1 to `count`. */
export async function fuzz(caseOf: (seed: number) => Case, count: number, seconds = 60): Promise<Tally> {
  const tally: Tally = { results: 0, refusals: 0, faults: [] };
  for (let seed = 1; seed <= count; seed++) {
    const verdict = await verdictOn(caseOf(seed), seconds);
    if (typeof verdict === 'object') tally.faults.push(`seed ${seed}: ${verdict.fault}`);
    else tally[`${verdict}s`]++;
  }
  return tally;
}
