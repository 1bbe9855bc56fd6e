import { compareWithReferences } from '../core/analysis/references';
import { loadMethods } from '../core/methods';
import { InputError } from '../model/problem';
import { formatNumber } from '../model/wording';
import { EXIT } from './exit-status';
import { loadModel } from './model-file';
import { say } from './terminal';

/** Solves a lesson and compares it with its reference values. Returns the exit status. */
export async function check(file: string): Promise<number> {
  const model = loadModel(file);
  if (!model.lesson?.references.length) throw new InputError(['lesson', 'references'], 'there are none to check.');
  await loadMethods();
  let status: number = EXIT.finished;
  for (const { reference, value, holds } of compareWithReferences(model)) {
    const target = `${formatNumber(reference.value, 5)} ± ${formatNumber(100 * reference.tolerance)}%`;
    say(`${holds ? 'ok  ' : 'MISS'} ${reference.label}: ${formatNumber(value, 5)} (${target}; ${reference.source})`);
    if (!holds) status = EXIT.missed;
  }
  return status;
}
