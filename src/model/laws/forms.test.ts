import { expect, test } from 'vitest';
import { describeSchema, variantValue } from '../fields';
import { materialSchema } from '../material';
import { formulasOf } from './formulas';
import { softeningSchema } from './softening';

const laws = describeSchema(materialSchema);
const names = Object.keys(laws.variants);

test.each(['N-mm', 'N-m'])('a form in %s can change any law to any other', (units) => {
  for (const from of names) {
    const before = materialSchema.parse(variantValue(laws, from, units));
    for (const to of names)
      expect(materialSchema.safeParse(variantValue(laws, to, units, before)).error, `${from} to ${to}`).toBeUndefined();
  }
});

test("a table's first openings are in the model's units", () => {
  expect(variantValue(describeSchema(softeningSchema), 'table', 'N-m').points[0]).toEqual([3e-5, 0.3]);
});

test('every law has formulas to show', () => {
  for (const law of names)
    expect(formulasOf(laws, materialSchema.parse(variantValue(laws, law, 'N-mm'))), law).not.toEqual([]);
});
