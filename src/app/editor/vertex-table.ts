import type { Vertex } from '../../model/geometry';
import { readTypedNumber } from '../../model/typed-number';
import type { UnitSystem } from '../../model/units';
import { quote } from '../../model/wording';
import { refuseEdit } from './drawing/parts';

/** Tabs and semicolons leave the comma to decimals, and so do spaces between numbers that have commas in them. */
function separatorOf(lines: readonly string[]): RegExp {
  if (lines.some((line) => line.includes('\t'))) return /\t/;
  if (lines.some((line) => line.includes(';'))) return /;/;
  return lines.some((line) => /[^,\s]\s+[-−+.\d]/.test(line) && /^\s*[-−+.\d]/.test(line)) ? /\s+/ : /,/;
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
  const lines = text.replace(/^\uFEFF/, '').split(/\r\n?|\n/).map((line, i) => ({ line, number: i + 1 })).filter(({ line }) => /[^\s;,]/.test(line)); // prettier-ignore
  const separator = separatorOf(lines.map(({ line }) => line));
  const rows = lines.map(({ line, number }) => ({
    number,
    cells: (separator.test(' ') ? line.trim().replace(/\s+(?=[([])/g, '') : line)
      .split(separator)
      .map((cell) => cell.trim().replace(/^"(.*)"$/, '$1')),
  }));
  const heading = rows[0]?.cells.every((cell) => !/^[-−+.,]?\d/.test(cell)) ? rows.shift()?.cells : undefined;
  const cells = rows.flatMap((row) => row.cells);
  const shows = (mark: string): boolean => cells.some((cell) => new RegExp(`^[-−]?(0[${mark}]\\d+|\\d+[${mark}](\\d{1,2}|\\d{4,}))$`).test(cell)); // prettier-ignore
  const decimal = shows(',') ? ',' : shows('.') ? '.' : undefined;

  const named = ['x', 'y', 'bulge'].map(
    (name) => heading?.findIndex((cell) => new RegExp(`^${name}(?![a-z])`, 'i').test(cell)) ?? -1,
  );
  const isNumbered = rows.every(({ cells: [first, , third] }, i) => third && (Number(first) === Number(rows[0].cells[0]) + i || /^\p{L}/u.test(first))); // prettier-ignore
  const columns = named[0] >= 0 && named[1] >= 0 ? named : [0, 1, 2].map((k) => k + Number(isNumbered));
  let note: string | undefined;
  const vertices = rows.map(({ cells: own, number }): Vertex => {
    const [x, y, bulge] = columns.map((column, k) => {
      if (k === 2 && !own[column]) return 0;
      const unit = k < 2 ? (/[([]\s*(.+?)\s*[)\]]/.exec(heading?.[column] ?? '')?.[1] ?? '') : '';
      const read = readTypedNumber(
        `${own[column] ?? ''} ${unit}`,
        k < 2 ? 'length' : 'none',
        units,
        decimal ?? usualDecimal,
      );
      if (!('value' in read))
        return refuseEdit(`Row ${number} of the pasted table: ${'error' in read ? read.error : `${quote(own[column] ?? '')} is not a number.`}`); // prettier-ignore
      if (read.isAmbiguous && !decimal) note ??= read.note;
      return read.value;
    });
    return bulge ? [x, y, bulge] : [x, y];
  });
  const [first, last] = [vertices.at(0), vertices.at(-1)];
  if (vertices.length > 3 && first?.[0] === last?.[0] && first?.[1] === last?.[1]) vertices.pop();
  return { vertices, note };
}
