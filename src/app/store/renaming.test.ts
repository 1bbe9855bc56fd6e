import { produce } from 'immer';
import { expect, test } from 'vitest';
import { parseModel } from '../../model/parse';
import { followRename } from './renaming';

const renamed = (parts, list, from, to) =>
  produce(parseModel({ format: 'fissura', version: 1, ...parts }), (draft) => followRename(draft, list, from, to));

test('a combination follows a renamed load, unless another load keeps the name', () => {
  const analysis = { type: 'linear', combinations: [{ name: 'all', loads: [{ load: 'dead' }] }] };
  const caseAfter = (loads) =>
    renamed({ analysis, loads }, 'loads', 'dead', 'own').analysis.combinations[0].loads[0].load;
  expect([caseAfter([]), caseAfter([{ name: 'dead', on: 'body', pressure: 1 }])]).toEqual(['own', 'dead']);
});

test('the control, test data and lesson follow a renamed monitor', () => {
  const parts = {
    analysis: { type: 'static', control: { type: 'indirect', monitor: 'gap', to: 1 } },
    experiment: { curves: [{ name: 'test', columns: ['gap', 'load'], points: [[0, 0]] }] },
    lesson: { references: [{ label: 'Tail', value: 1, source: 'test', at: { of: 'gap', reaches: 1 } }] },
  };
  const { analysis, experiment, lesson } = renamed(parts, 'monitors', 'gap', 'displacement');
  expect([analysis.control.monitor, lesson.references[0].at.of]).toEqual(['displacement', 'displacement']);
  expect(experiment.curves[0].columns).toEqual(['monitor displacement', 'load']);
});
