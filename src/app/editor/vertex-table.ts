import type { Vertex } from '../../model/geometry';
import { readTypedNumber } from '../../model/typed-number';
import type { UnitSystem } from '../../model/units';
import { quote } from '../../model/wording';
import { refuseEdit } from './drawing/parts';

interface Row {
  readonly number: number;
  readonly cells: readonly string[];
}

const STARTS_AS_NUMBER = /^\(?[-−+]?[.,]?\d/;

/** Tabs and semicolons leave the comma to decimals, and so do spaces between numbers that have commas in them. */
function splitterOf(lines: readonly string[]): (line: string) => string[] {
  for (const mark of ['\t', ';']) if (lines.some((line) => line.includes(mark))) return (line) => line.split(mark);
  const isSpaced = lines.some((line) => /^\s*[-−+.\d]/.test(line) && /[^,\s]\s+[-−+.\d]/.test(line));
  return (line) =>
    isSpaced
      ? line
          .trim()
          .replace(/(?<=\p{L})\s+(?=[([])/gu, '')
          .split(/\s+/)
      : line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/);
}

/** The rows that have anything in them, without the columns that have nothing. */
function rowsOf(text: string): Row[] {
  const lines = text.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  const split = splitterOf(lines);
  const rows = lines
    .map((line, i) => ({ number: i + 1, cells: split(line).map((cell) => cell.trim().replace(/^"(.*)"$/, '$1')) }))
    .filter(({ cells }) => cells.some(Boolean) && !/^(#\s|```)/.test(cells[0]));
  const isUsed = (column: number): boolean => rows.some(({ cells }) => cells[column]);
  return rows.map(({ number, cells }) => ({ number, cells: cells.filter((_, column) => isUsed(column)) }));
}

/** The decimal mark, if some cell leaves no doubt of it. */
const decimalOf = (rows: readonly Row[]): string | undefined =>
  [',', '.'].find((mark) => {
    const sure = new RegExp(`^[-−]?(0[${mark}]\\d+|\\d+[${mark}](\\d{1,2}|\\d{4,})|\\d{4,}[${mark}]\\d+)$`);
    return rows.some(({ cells }) => cells.some((cell) => sure.test(cell)));
  });

/** Where x, y and the bulge are, and their units. The units may be in brackets, or in the row under the names. */
function columnsOf(above: readonly Row[], rows: readonly Row[]): { column: number; unit: string }[] {
  const find = ({ cells }: Row, name: string): number =>
    cells.findIndex((cell) => new RegExp(`^${name}(?![a-z])`, 'i').test(cell));
  const heading = above.findLast((row) => find(row, 'x') >= 0 && find(row, 'y') >= 0);
  const under = heading && above.at(above.indexOf(heading) + 1);
  const isNumbered = rows.every(
    ({ cells: [first, , third] }, i) =>
      third && (Number(first) === Number(rows[0].cells[0]) + i || /^\p{L}/u.test(first)),
  );
  return ['x', 'y', 'bulge'].map((name, k) => {
    const column = heading ? find(heading, name) : k + Number(isNumbered);
    const bracketed = /[([]\s*(.+?)\s*[)\]]/.exec((heading ?? above.at(-1))?.cells[column] ?? '')?.[1];
    return { column, unit: (k < 2 && (bracketed ?? under?.cells[column]?.replace(/[-()[\]]/g, ''))) || '' };
  });
}

/**
 * The vertices in rows of x, y and perhaps a bulge, as a spreadsheet copies them. A heading may name the columns and their
 * units, and a column that numbers the rows is left out. `note` says how an ambiguous number was read.
 */
export function readVertexTable(
  text: string,
  units: UnitSystem,
  usualDecimal = '.',
): { vertices: Vertex[]; note?: string } {
  const all = rowsOf(text);
  const start = all.findIndex(({ cells }) => cells.length > 1 && cells.some((cell) => STARTS_AS_NUMBER.test(cell)));
  if (start < 0) refuseEdit('The pasted text has no rows of x and y.');
  const rows = all.slice(start);
  const [columns, decimal] = [columnsOf(all.slice(0, start), rows), decimalOf(rows)];
  let note: string | undefined;
  const vertices = rows.map(({ cells, number }): Vertex => {
    const [x, y, bulge] = columns.map(({ column, unit }, k) => {
      const cell = cells[column] ?? '';
      if (k === 2 && !cell) return 0;
      // Spreadsheets may put a negative number in brackets.
      const signed = cell.replace(/^\((.*)\)$/, '-$1');
      const plain = decimal === ',' ? signed.replace(/\.(?=\d{3}(?!\d))/g, '') : signed;
      const read = readTypedNumber(`${plain} ${unit}`, k < 2 ? 'length' : 'none', units, decimal ?? usualDecimal);
      if (!('value' in read))
        return refuseEdit(
          `Row ${number} of the pasted table: ${'error' in read ? read.error : `${quote(`${cell} ${unit}`.trim())} is not a number.`}`,
        );
      if (read.isAmbiguous && !decimal) note ??= read.note;
      return read.value;
    });
    return bulge ? [x, y, bulge] : [x, y];
  });
  const [first, last] = [vertices[0], vertices[vertices.length - 1]];
  if (vertices.length > 3 && first[0] === last[0] && first[1] === last[1]) vertices.pop();
  return { vertices, note };
}
