import { checkModel } from '../check';
import type { Model } from '../model';
import { formatProblem, InputError, type Path, type Problem } from '../problem';
import { quote, suggest } from '../wording';
import type { Changes } from './lesson';
import { readParameter } from './paths';
import { vary } from './vary';

function* unsolvable(model: Model, changes: Changes, path: Path): Generator<Problem> {
  try {
    for (const problem of checkModel(vary(model, changes)).slice(0, 1)) yield { path, message: formatProblem(problem) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    yield { path, message: error.message };
  }
}

/** What is wrong with a model's lesson. None of it keeps the model itself from being solved. */
export function* checkLesson(model: Model): Generator<Problem> {
  const { sliders = [], variants = [], references = [] } = model.lesson ?? {};
  for (const [i, { parameter, min, max }] of sliders.entries()) {
    const path = ['lesson', 'sliders', i];
    if (typeof readParameter(model, parameter) !== 'number')
      yield { path, message: `the model has no number at ${quote(parameter)}.` };
    else for (const end of [min, max]) yield* unsolvable(model, { [parameter]: end }, path);
  }
  const names = variants.map(({ name }) => name);
  for (const [i, { name, set }] of variants.entries()) {
    if (names.indexOf(name) < i)
      yield { path: ['lesson', 'variants', i], message: `${quote(name)} is used twice. Choose another name.` };
    yield* unsolvable(model, set, ['lesson', 'variants', i]);
  }
  for (const [i, { variant }] of references.entries()) {
    if (variant === undefined || names.includes(variant)) continue;
    const message = `there is no variant ${quote(variant)}. ${suggest(variant, names)}`;
    yield { path: ['lesson', 'references', i], message };
  }
}
