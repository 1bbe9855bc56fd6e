import { expect, test } from 'vitest';
import { readVertexTable } from './vertex-table';

test.each([
  ['tabs', '0\t0\n1250.5\t0\n40\t-7.25'],
  ['decimal commas, a heading, a BOM and CRLF', '\uFEFFx\ty\r\n0\t0\r\n1250,5\t0\r\n40\t-7,25\r\n\r\n'],
  ['semicolons and thousands', '0;0\n1.250,5;0\n40;−7,25\n;'],
  ['commas and quotes', '"x","y"\n0, 0\n"1250.5", 0\n40, -7.25'],
  ['spaces', '  0   0\n1250,5  0\n40 -7,25'],
  ['a title, a row of units and an empty column', 'Outline\n\n\tx\ty\n\tcm\tmm\n\t0\t0\n\t125.05\t0\n\t4\t-7.25'],
  ['quoted thousands and a negative in brackets', '0,0\n"1,250.5",0\n40,(7.25)'],
  ['numbered rows', '1\t0\t0\n2\t1250.5\t0\n3\t40\t-7.25'],
  ['columns in another order, in metres', 'Point\tY (m)\tX [m]\nA\t0\t0\nB\t0\t1.2505\nC\t-0.00725\t0.04'],
  ['the first vertex repeated', '0\t0\n1250.5\t0\n40\t-7.25\n0\t0'],
])('a table with %s', (_, text) => {
  expect(readVertexTable(text, 'N-mm')).toEqual({ vertices: [[0, 0], [1250.5, 0], [40, -7.25]] }); // prettier-ignore
});

test('other cells settle an ambiguous one, and otherwise it is reported', () => {
  expect(readVertexTable('0\t0\n1,250\t0,5', 'N-mm').vertices[1]).toEqual([1.25, 0.5]);
  expect(readVertexTable('0\t0\n1.250\t0,5', 'N-mm').vertices[1]).toEqual([1250, 0.5]);
  expect(readVertexTable('0\t0\n1,250\t5', 'N-mm').note).toBe('1,250 is read as 1250 mm');
});

test('a third column is the bulge, and a bad cell is named', () => {
  expect(readVertexTable('0\t0\t\n10\t0\t1\n10\t5\t0', 'N-mm').vertices).toEqual([[0, 0], [10, 0, 1], [10, 5]]); // prettier-ignore
  expect(() => readVertexTable('0\t0\n\n5\t#REF!', 'N-mm')).toThrow(
    'Row 3 of the pasted table: "#REF!" is not a number.',
  );
});
