import { MOST_VERTICES } from '../../model/limits';
import { InputError } from '../../model/problem';
import { formatCount, quote } from '../../model/wording';
import type { SourceFile } from '../source';
import { checkLineCount, decodeText } from '../text';

/** What stands between one group code 0 and the next: an entity, an entry of a table, or the header. */
export class DxfRecord {
  readonly pairs: { code: number; value: string; line: number }[] = [];

  constructor(
    readonly file: string,
    readonly line: number,
    readonly type: string,
  ) {}

  refuse(cause: string, line = this.line): never {
    throw new InputError([], `${this.file}, line ${line}: ${cause}.`);
  }

  text(code: number): string | undefined {
    const value = this.pairs.find((pair) => pair.code === code)?.value;
    return value?.replace(/\\U\+([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  }

  parse({ value, line }: DxfRecord['pairs'][number]): number {
    const number = value ? Number(value) : NaN;
    if (Number.isFinite(number)) return number;
    const hint = /^-?\d+,\d+$/.test(value) ? '. DXF needs decimal points' : '';
    return this.refuse(`a number is expected in ${this.type}, not ${quote(value)}${hint}`, line);
  }

  numbers(code: number): number[] {
    return this.pairs.filter((pair) => pair.code === code).map((pair) => this.parse(pair));
  }

  number(code: number, fallback?: number): number {
    return this.numbers(code)[0] ?? fallback ?? this.refuse(`this ${this.type} lacks its group code ${code}`);
  }

  /** The x of a point has this code, and its y the code that is 10 higher. */
  point(code: number, fallback?: number): [number, number] {
    return [this.number(code, fallback), this.number(code + 10, fallback)];
  }

  points(code: number): [number, number][] {
    const [x, y] = [this.numbers(code), this.numbers(code + 10)];
    if (x.length !== y.length) this.refuse(`a point of this ${this.type} lacks a coordinate`);
    return x.map((value, i) => [value, y[i]]);
  }
}

export const TOO_MANY_CURVES = `has more than ${formatCount(MOST_VERTICES)} lines and arcs, which is the limit`;
const MOST_LINES = 10_000_000;

const ASIAN_PAGES: Record<string, string> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };

/** Files older than 2007 are in the code page that their header names. */
function decode(bytes: Uint8Array): string {
  const page = /\$DWGCODEPAGE\s+3\s+ANSI_(125[0-8]|874|9(?:32|36|49|50))\s/i.exec(
    decodeText(bytes.subarray(0, 4000)),
  )?.[1];
  return decodeText(bytes, page && (ASIAN_PAGES[page] ?? `windows-${page}`));
}

/** The records of each section, by its name. The first is the section's own, which holds the header's variables. */
export function readSections({ name, bytes }: SourceFile): Map<string, DxfRecord[]> {
  checkLineCount(name, bytes, MOST_LINES);
  const text = decode(bytes).trimEnd();
  if (!text) throw new InputError([], `${name} is empty.`);
  if (/^(AutoCAD Binary DXF|AC10\d\d)/.test(text))
    throw new InputError([], `${name} is ${text[1] === 'u' ? 'a binary DXF' : 'a DWG'} file. Save it as ASCII DXF.`);
  // Parsing takes far longer than this count.
  const entities = text.slice(text.search(/^ENTITIES\s*$/m)).matchAll(/^(LINE|ARC|CIRCLE)\r*$/gm);
  for (let count = 0; !entities.next().done;)
    if (++count > MOST_VERTICES) throw new InputError([], `${name} ${TOO_MANY_CURVES}.`);
  const lines = text.split(/\r*\n|\r/);
  const sections = new Map<string, DxfRecord[]>();
  let record = new DxfRecord(name, 1, '');
  let open: DxfRecord[] | undefined;
  for (let i = lines.findIndex((line) => line.trim()); i + 1 < lines.length && record.type !== 'EOF'; i += 2) {
    const [code, value] = [lines[i].trim(), lines[i + 1].trim()];
    if (!/^-?\d+$/.test(code)) record.refuse(`a group code of DXF is expected, not ${quote(code)}`, i + 1);
    if (Number(code) !== 0) {
      record.pairs.push({ code: Number(code), value, line: i + 2 });
      continue;
    }
    record = new DxfRecord(name, i + 2, value.toUpperCase());
    if (record.type === 'SECTION') open = [];
    if (record.type !== 'ENDSEC') open?.push(record);
    else if (open) {
      sections.set(open[0].text(2)?.toUpperCase() ?? '', open);
      open = undefined;
    }
  }
  if (open) record.refuse(`the file is cut off in its ${open[0].text(2) ?? 'first'} section`, lines.length);
  if (!sections.has('ENTITIES')) record.refuse('the file ends without a section of ENTITIES', lines.length);
  return sections;
}
