import Papa from 'papaparse';
import { overLimit } from '../model/limits';
import { InputError } from '../model/problem';
import { listOf, quote } from '../model/wording';

export type DecimalMark = '.' | ',';

export interface TableColumn {
  readonly name: string;
  /** As the heading writes it. */
  readonly unit: string;
  /** NaN where a cell is empty. */
  readonly values: readonly number[];
}

/** The numeric columns of a table that a laboratory saved. */
export interface Table {
  readonly columns: readonly TableColumn[];
  /** What was left out among the data. */
  readonly notes: readonly string[];
  /** A cell such as "1,250" that nothing else in the file explains. Its values are a guess until a mark is given. */
  readonly doubt?: string;
}

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
  readonly isComment: boolean;
}

const DELIMITERS = ['\t', ';', ',', '|', ' '];
const SAMPLE_LINES = 500;
const MOST_NOTES = 5;
const MOST_ROWS = 1_000_000;
const LONGEST_TEXT = 50 * 2 ** 20;
const LONGEST_LINE = 10_000;
const MISSING = /^(|[-+]?nan|#?n\/?a|null|none|-+|–|—|\?|#(div\/0|value|num|wert|zahl)!|#nv)$/i;
const NUMBER = /^[-+]?(\d{1,3}(?:(\.)\d{3})+(,\d+)?|\d{1,3}(?:,\d{3})+(\.\d+)?|\d{1,3}(?:[ '’]\d{3})+([.,]\d+)?|\d+([.,]\d+|\.)?|[.,]\d+)([ed][-+]?\d+)?$/i; // prettier-ignore
const MAYBE_GROUPED = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Undoes what spreadsheets and keyboards do to a cell: wide digits, odd blanks, marks of text, accountants' minus signs. */
const tidy = (cell: string): string =>
  cell
    .normalize('NFKC')
    .replace(/[\s\u200b]+/g, ' ')
    .trim()
    .replaceAll('−', '-')
    .replace(/^'(?=[-+\d])|^="(.*)"$/, '$1')
    .replace(/^(?:\(([\d.,]*\d)\)|([\d.,]*\d)-)$/, '-$1$2');
/** An exponent above 199 is a slip, and may be beyond any number. */
const isNumber = (cell = ''): boolean =>
  cell.length < 100 && NUMBER.test(cell) && !/[ed]\+?0*([2-9]\d\d|[1-9]\d{3})/i.test(cell);
const isText = (cell = ''): boolean => !isNumber(cell) && !MISSING.test(cell);
const numbersIn = ({ cells, isComment }: Row): number => (isComment ? 0 : cells.filter((c) => isNumber(c)).length);

function rowsOf(text: string, delimiter: string): Row[] {
  // Among blanks, a unit in brackets stays with the name before it.
  const records =
    delimiter === ' '
      ? text.split('\n').map((line) => line.trim().split(/[ \t]+(?![ \t([])/))
      : Papa.parse<string[]>(text.replace(/^([^\S\n]*(#|%|\/\/).*)$/gm, (comment) => comment.replaceAll('"', '')), { delimiter, newline: '\n' }).data; // prettier-ignore
  let next = 1;
  return records.map((record) => {
    const line = next;
    next += record.join('').split('\n').length;
    const isComment = /^\s*(#|%|\/\/)/.test(record[0]) && !MISSING.test(tidy(record[0]));
    const cells = record.map((cell, i) => tidy(isComment && !i ? cell.replace(/^\s*(#+|%|\/\/)/, '') : cell));
    const remark = cells.findIndex((cell) => /(^| )#( |$)/.test(cell));
    if (!isComment && remark >= 0) cells.splice(remark, Infinity, cells[remark].replace(/ ?#.*/, ''));
    return { line, isComment, cells: isComment && delimiter === ' ' && !cells[0] ? cells.slice(1) : cells };
  });
}

/** The one that makes the most whole numbers and the least other text. */
function delimiterOf(text: string): string {
  const sample = text.split('\n').slice(-SAMPLE_LINES).join('\n');
  const scores = DELIMITERS.map(
    (delimiter) =>
    rowsOf(sample, delimiter)
      .filter((row) => numbersIn(row) > 1)
      .reduce((sum, { cells }) => sum + (cells.some((cell) => isText(cell) && /^[-+]?[\d.,;|]+[ ;|][-+\d]/.test(cell)) ? 0.1 : 1), 0), // prettier-ignore
  );
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

/** The decimal mark that a number proves, if it proves one. */
function markOf(cell: string): DecimalMark | undefined {
  const marks = cell.match(/[.,]/g) ?? [];
  if (!marks.length || MAYBE_GROUPED.test(cell)) return undefined;
  const last = marks[marks.length - 1] as DecimalMark;
  return marks.length > 1 && marks[0] === last ? (last === '.' ? ',' : '.') : last;
}

const valueOf = (cell: string, mark: DecimalMark): number =>
  Number(cell.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.').replace(/d/i, 'e')); // prettier-ignore

/** The row of names, and the row of units if one follows it. */
function headingRows(titles: readonly Row[], columns: readonly number[]): Row[] {
  const [names, units] = titles.slice(-2);
  const isUnit = (cell = ''): boolean => /^([([].*[)\]]|[^\s([]{0,5})$/.test(cell);
  const hasUnits = units?.line === names?.line + 1 && columns.every((c) => isUnit(units.cells[c]));
  return titles.slice(hasUnits ? -2 : -1);
}

function headingOf(texts: readonly string[], index: number): Pick<TableColumn, 'name' | 'unit'> {
  const [first = '', second] = texts;
  const [, name = first, ...units] = /^(.*?) ?(?:[([](.+)[)\]]|(?: in |\/ ?|, ?|_)(\S{1,5}))$/.exec(first) ?? [];
  if (second) return { name: first, unit: second.replace(/^[([]|[)\]]$/g, '') };
  return { name: (units[0] ? name : first) || `Column ${index + 1}`, unit: units.find(Boolean) ?? '' };
}

function checkSize(name: string, text: string): void {
  let rows = 0;
  for (let start = 0, end = 0; end >= 0; start = end + 1, rows++) {
    end = text.indexOf('\n', start);
    const length = (end < 0 ? text.length : end) - start;
    if (length > LONGEST_LINE)
      throw new InputError([], `${name}, line ${rows + 1}: it ${overLimit(length, 'characters', LONGEST_LINE)}`);
  }
  if (rows > MOST_ROWS) throw new InputError([], `${name} ${overLimit(rows, 'rows', MOST_ROWS)}`);
}

/** `name` is for messages. Title rows, unit rows, comments and empty cells are expected. */
export function readTable(name: string, content: string, given?: DecimalMark): Table {
  if (content.length > LONGEST_TEXT)
    throw new InputError([], `${name} ${overLimit(content.length, 'characters', LONGEST_TEXT)}`);
  const text = content.replace(/^\ufeff/, '').replace(/\r+\n?/g, '\n').replace(/(?<!\p{Cc})\p{Cc}+$/u, ''); // prettier-ignore
  checkSize(name, text);
  const delimiter = /^"?sep=(.)/i.exec(text)?.[1] ?? delimiterOf(text);
  const rows = rowsOf(text, delimiter).filter(({ cells }) => cells.some(Boolean));
  const candidates = rows.filter((row) => numbersIn(row) > 1);
  if (!candidates.length) throw new InputError([], `${name} has no row with two numbers in it.`);
  const width = candidates.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const numeric = Array.from({ length: width }, (_, c) => c).filter((c) => {
    const count = (test: (cell: string) => boolean): number => candidates.filter(({ cells }) => test(cells[c])).length;
    return count(isNumber) > count(isText);
  });
  if (numeric.length < 2) throw new InputError([], `${name} has no two columns of numbers.`);

  const textsIn = ({ cells }: Row): number => numeric.filter((c) => isText(cells[c])).length;
  const isHeading = (row: Row): boolean => textsIn(row) > 1 && !numeric.some((c) => isNumber(row.cells[c]));
  // A row or two of numbers may stand among the titles, above the real heading.
  const body = rows.indexOf(candidates[Math.min(2, candidates.length - 1)]);
  const heading = rows.slice(0, body).findLastIndex((row) => isHeading(row) && !row.isComment);
  const start = rows.findIndex(
    (row, i) => i > heading && !row.isComment && numeric.some((c) => isNumber(row.cells[c])),
  );
  const titles = rows.slice(0, start).filter((row) => isHeading(row) && (heading < 0 || !row.isComment));
  const headings = headingRows(titles, numeric);

  // A label where no other row has one, such as "Mean", marks a row that is no reading.
  const labelled = candidates.filter(({ cells }) => cells.slice(0, numeric[0]).some((cell) => isText(cell))).length;
  const checked = labelled < candidates.length / 2 ? [...Array(numeric[0]).keys(), ...numeric] : numeric;
  const notes: string[] = [];
  const data = rows.slice(start).filter(({ cells, line, isComment }) => {
    const bad = checked.map((c) => cells[c]).find((cell) => isText(cell));
    if (bad && !isComment) notes.push(`Line ${line} is left out: ${quote(bad)} is not a number.`);
    return !isComment && !bad;
  });
  if (!data.length) throw new InputError([], `${name} has text among the numbers of every row.`);
  const proofs = numeric.map((c) => {
    const proof = (mark: DecimalMark): Row | undefined =>
      data.find(({ cells }) => isNumber(cells[c]) && markOf(cells[c]) === mark);
    const both = [proof('.'), proof(',')];
    if (!both[0] || !both[1]) return both[0] ? '.' : both[1] && ',';
    const cited = both.map((row) => `${quote(row?.cells[c])} on line ${row?.line}`);
    throw new InputError([], `${name} has ${listOf(cited, 'and')}. Use one decimal mark in a column.`);
  });
  const proven = new Set(proofs.filter(Boolean));
  const usual = proven.size === 1 ? [...proven][0] : undefined;
  let doubt: string | undefined;
  const columns = numeric.map((c, k) => {
    const open = data.map(({ cells }) => cells[c] ?? '').find((cell) => MAYBE_GROUPED.test(cell));
    // Where commas part the cells, a point can only be a decimal one.
    const known = proofs[k] ?? usual ?? (delimiter === ',' && open?.includes('.') ? '.' : undefined);
    if (!known) doubt ??= open;
    const mark = known ?? given ?? (open?.includes(',') ? ',' : '.');
    const texts = headings.map(({ cells }) => cells[c] ?? '');
    return {
      ...headingOf(texts, c),
      values: data.map(({ cells }) => (isNumber(cells[c]) ? valueOf(cells[c], mark) : NaN)),
    };
  });
  if (notes.length > MOST_NOTES) notes.splice(MOST_NOTES, Infinity, `So are ${notes.length - MOST_NOTES} more.`);
  return { columns: columns.filter(({ values }) => values.some(Number.isFinite)), notes, doubt };
}
