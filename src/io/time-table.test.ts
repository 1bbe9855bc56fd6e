import { expect, test } from 'vitest';
import { readTimeTable } from './time-table';

const read = (text) => readTimeTable('quake.csv', new TextEncoder().encode(text));

test('an untidy record reads as a clean one, with a note of the row that lacks a value', () => {
  expect(read('\ufeffRecord 7\r\nTime (ms);Acceleration (g)\r\n0;0\r\n20;0,5\r\n40;\r\n60;-0,25\r\n')).toEqual({ points: [[0, 0], [0.02, 0.5], [0.06, -0.25]], notes: [expect.stringContaining('1 row')] }); // prettier-ignore
});

test.each([
  ['0,1\n2,1\n1,0\n', 'earlier than'],
  ['t (min),a\n0,1\n1,2\n', 'times are in "min"'],
  ['1\n2\n3\n', 'two numbers'],
])('%j is refused', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test('times may be in the second column, and a row with a slip is refused', () => {
  expect(read('force,time\n5,0\n3,1\n').points).toEqual([[0, 5], [1, 3]]); // prettier-ignore
  expect(() => read('t,P\n0,0\n1,1O\n2,3\n3,0\n')).toThrow('Line 3: "1O" is not a number');
  expect(() => read('t,P\n0,0\n1,1e999\n2,3\n3,0\n')).toThrow('Line 3: "1e999" is not a number');
});
