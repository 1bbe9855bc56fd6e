import { expect, test } from 'vitest';
import { coarsened, GALLERY, modelCase, solveFirstSteps } from '../../bench/fuzz/models';
import { READERS } from '../../bench/fuzz/readers';
import { fuzz } from '../../bench/fuzz/trial';
import { loadMethods } from '../core/methods';
import { parseModel } from '../model/parse';

test.each(Object.keys(READERS))('%s, when spoilt, end in a result or a clear refusal', async (reader) => {
  const { refusals, faults } = await fuzz(READERS[reader], 50);
  expect(faults).toEqual([]);
  expect(refusals).toBeGreaterThan(0);
});

test('spoilt examples are solved or clearly refused', async () => {
  const quick = ['dual-bounds', 'plate-modes', 'portal-frame', 'snap-back', 'stress-intensity', 'travelling-wave'];
  const { results, refusals, faults } = await fuzz((seed) => modelCase(seed, quick), 40);
  expect(faults).toEqual([]);
  expect(Math.min(results, refusals)).toBeGreaterThan(5);
});

test('stress-based elements show only numbers for a law that softens over a fixed length', async () => {
  await loadMethods();
  const model = parseModel({ ...coarsened(GALLERY['mesh-dependence']), method: { type: 'hybrid' } });
  expect(() => solveFirstSteps(model)).not.toThrow();
});
