import { expect, test } from 'vitest';
import { readTable } from './table';
import { decodeText } from './text';

const U = [0, 0.05, 0.208, 1];
const P = [0, 2015.5, 7219, 1041];
const read = (text, mark?) => readTable('test.csv', text, mark);
const valuesOf = (text, mark?) => read(text, mark).columns.map(({ values }) => values);

const FORMS = {
  plain: 'u (mm),P (N)\n0,0\n0.05,2015.5\n0.208,7219\n1,1041\n',
  'semicolons and decimal commas': 'u [mm];P [N]\r\n0;0\r\n0,05;2015,5\r\n0,208;7219\r\n1;1041\r\n',
  'quoted decimal commas': '"u (mm)","P (N)"\n"0","0"\n"0,05","2015,5"\n"0,208","7219"\n"1","1041"',
  'thousands and tabs': 'u (mm)\tP (N)\n0\t0\n0,05\t2.015,5\n0,208\t7.219\n1\t1.041\n',
  'spaces in thousands': 'u (mm);P (N)\n0;0\n0,05;2\u202f015,5\n0,208;7 219\n1;1\u00a0041\n',
  'titles and a unit row':
    'Test A, 2001;\nThickness;100\nSize;500;500\n\nu;P\nmm;N\n0;0\n0,05;2015,5\n;\n0,208;7219\n1;1041\n;;\n',
  'comments and blanks':
    '# Panel "A\n# u [mm]   P [N]\n  0  0\n  0.05  2015.5 # first crack\n# paused\n 2.08D-1 7219\n1 1.041e3\n',
  'a hint of the delimiter': 'sep=;\nu (mm);P (N)\n0;0\n0.05;2015.5\n0.208;7219\n1;1041',
  'a column of dates':
    'Date;u (mm);P (N)\n1.2.2001 9:00;0;0\n1.2.2001 9:01;0,05;2015,5\n1.2.2001 9:02;0,208;7219\n1.2.2001 9:03;1;1041',
};

test.each(Object.entries(FORMS))('a curve reads the same with %s', (_, text) => {
  expect(read(text)).toEqual({
    columns: [
      { name: 'u', unit: 'mm', values: U },
      { name: 'P', unit: 'N', values: P },
    ],
    notes: [],
  });
});

test('UTF-16 changes nothing', () => {
  expect(valuesOf(decodeText(Buffer.from(`\ufeff${FORMS['thousands and tabs']}`, 'utf16le')))).toEqual([U, P]);
});

test('an empty or nan cell is a gap, and other text is reported', () => {
  const { columns, notes } = read('a,b\n1,2\n2,nan\n,4\n4,overload\n5,6');
  expect(columns.map(({ values }) => values)).toEqual([[1, 2, NaN, 5], [2, NaN, 4, 6]]); // prettier-ignore
  expect(notes).toEqual(['Line 5 is left out: "overload" is not a number.']);
});

test('a bad first row and a row of means are reported too', () => {
  const { columns, notes } = read(',a,b\n,x1,2\n,2,3-\n,3,(4)\n,4,5\nMean,3,1');
  expect(columns[1].values).toEqual([-3, -4, 5]);
  expect(notes).toEqual([expect.stringContaining('Line 2'), expect.stringContaining('"Mean"')]);
});

test('a mark that may be either kind is asked about', () => {
  const text = '1;1,250\n2;2,500';
  expect(read(text).doubt).toBe('1,250');
  expect(valuesOf(text, ',')[1]).toEqual([1.25, 2.5]);
  expect(valuesOf(text, '.')[1]).toEqual([1250, 2500]);
});

test('what cannot be read is refused with its cause', () => {
  expect(() => read('just words\nand more')).toThrow('no row with two numbers');
  expect(() => read('1;0,5\n2;0.7')).toThrow('"0.7" on line 2 and "0,5" on line 1');
});
