import { checkLesson } from '../../model/lesson/check-lesson';
import type { Reference } from '../../model/lesson/lesson';
import { takeReading, type Solved } from '../../model/lesson/readings';
import { variantsOf } from '../../model/lesson/vary';
import type { Model } from '../../model/model';
import { formatProblem, InputError } from '../../model/problem';
import type { Outcome, Step } from '../results/history';
import { startRun } from './run';

/** A whole run without its frames. */
function solveHistory(model: Model): Solved & { steps: Step[]; outcome: Outcome } {
  const run = startRun(model);
  const steps: Step[] = [];
  let next = run.steps.next();
  for (; !next.done; next = run.steps.next()) steps.push(next.value);
  return { header: run.header, steps, outcome: next.value };
}

export interface Comparison {
  readonly reference: Reference;
  readonly value: number;
  readonly holds: boolean;
}

/** Solves a model and its lesson's variants, each of which must end as the lesson says, and reads its references. */
export function* compareWithReferences(model: Model): Generator<Comparison> {
  for (const { path, message } of checkLesson(model)) throw new InputError(path, message);
  const { variants = [], references = [] } = model.lesson ?? {};
  for (const [i, each] of [model, ...variantsOf(model)].entries()) {
    const variant = i ? variants[i - 1] : undefined;
    const run = solveHistory(each);
    const { reason } = run.outcome;
    if (Boolean(reason) !== Boolean(variant?.stopsEarly)) {
      const message = reason ? `The run stopped early. ${formatProblem(reason)}` : 'It was meant to stop early.';
      throw new InputError(variant ? ['lesson', 'variants', i - 1] : [], message);
    }
    for (const reference of references.filter((candidate) => candidate.variant === variant?.name)) {
      const value = takeReading(run, reference);
      yield {
        reference,
        value,
        holds: Math.abs(value - reference.value) <= reference.tolerance * Math.abs(reference.value),
      };
    }
  }
}
