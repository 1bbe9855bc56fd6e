import { expect, test } from 'vitest';
import { parseFormula } from './formula';

test.each([
  ['0.5*(1 - y^2)', -4],
  ['-x^2', -4],
  ['2^3^2', 512],
  ['1e1 / x / 5 - y - 1', -3],
  ['sqrt(x*x + y*y + 3) * cos(pi)', -4],
])('%s is %d at (2, 3)', (text, value) => expect(parseFormula(text)(2, 3, 0)).toBeCloseTo(value, 12));

test.each(['', '1 +', '(x', 'x y', 'constructor', 'process.exit()'])('%j is refused', (text) => {
  expect(() => parseFormula(text)).toThrow();
});
