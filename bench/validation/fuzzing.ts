import { loadMethods } from '../../src/core/methods';
import type { Figure, Suites } from '../figure';
import { modelCase } from '../fuzz/models';
import { READERS } from '../fuzz/readers';
import { fuzz, type Tally } from '../fuzz/trial';

function* figuresOf(name: string, { results, refusals, faults }: Tally): Generator<Figure> {
  const source = [`${results} results and ${refusals} refusals`, ...faults].join('\n');
  yield { name: `${name}: crashes, hangs and garbled messages`, value: faults.length, atMost: 0, source };
}

export const suites: Suites = {
  async *'Fuzzing of the readers'() {
    await loadMethods();
    for (const [name, caseOf] of Object.entries(READERS)) yield* figuresOf(name, await fuzz(caseOf, 1000));
  },
  async *'Fuzzing of the examples, through their first steps by every method'() {
    await loadMethods();
    yield* figuresOf('spoilt examples', await fuzz(modelCase, 1000, 300));
  },
};
