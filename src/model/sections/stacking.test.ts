import { expect, test } from 'vitest';
import { formatStacking, parseStacking } from './stacking';

test.each([
  ['[0/90]s', [0, 90, 90, 0]],
  ['0 / −45°', [0, -45]],
  ['[±45/0₂]', [45, -45, 0, 0]],
  ['[0/22,5]2S', [0, 22.5, 0, 22.5, 22.5, 0, 22.5, 0]],
])('%s is read, and written back', (code, angles) => {
  expect(parseStacking(code)).toEqual(angles);
  expect(parseStacking(formatStacking(angles))).toEqual(angles);
});

test.each(['', '[0/]s', 'fibres', '[0/90]999s', '[400]'])('%j is no stack', (code) =>
  expect(parseStacking(code)).toBeUndefined(),
);
