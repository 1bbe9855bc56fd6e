import { ANALYSES, LAWS, tryCombination } from '../../src/core/analysis/coverage/testing';
import { METHOD_LABELS } from '../../src/model/model';
import { SPACE_NAMES } from '../../src/model/spaces';
import type { Figure, Suites } from '../figure';

function* combinationsOf(method: string): Generator<Figure> {
  const results = SPACE_NAMES.flatMap((space) =>
    LAWS.flatMap((law) =>
      ANALYSES.map((analysis) => ({
        name: `${space}, ${law.law}, ${analysis}`,
        ...tryCombination(method, space, law, analysis),
      })),
    ),
  );
  for (const { name, fault } of results) if (fault) yield { name, value: 1, atMost: 0, source: fault };
  yield { name: 'solved', value: results.filter(({ refusal, fault }) => !refusal && !fault).length, atLeast: 1 };
  yield { name: 'refused', value: results.filter(({ refusal }) => refusal).length };
}

export const suites: Suites = Object.fromEntries(
  Object.keys(METHOD_LABELS).map((method) => [
    `Every space, law and analysis by ${method}`,
    () => combinationsOf(method),
  ]),
);
