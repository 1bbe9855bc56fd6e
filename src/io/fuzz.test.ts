import { expect, test } from 'vitest';
import { modelCase } from '../../bench/fuzz/models';
import { READERS } from '../../bench/fuzz/readers';
import { fuzz } from '../../bench/fuzz/trial';

test.each(Object.keys(READERS))('spoilt %s end in a result or a clear refusal', async (reader) => {
  const { refusals, faults } = await fuzz(READERS[reader], 100);
  expect(faults).toEqual([]);
  expect(refusals).toBeGreaterThan(0);
});

test('spoilt examples are solved or clearly refused', async () => {
  const { results, refusals, faults } = await fuzz(modelCase, 40);
  expect(faults).toEqual([]);
  expect(Math.min(results, refusals)).toBeGreaterThan(5);
});
