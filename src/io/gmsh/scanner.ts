import { MOST_NODES } from '../../model/limits';
import { InputError } from '../../model/problem';
import { formatCount, quote } from '../../model/wording';
import { decodeText } from '../text';

/** Of any list: the nodes, or the elements with their sides. */
const MOST_ENTRIES = MOST_NODES;
const [LINE_FEED, CARRIAGE_RETURN, SPACE] = [10, 13, 32];

/** Reads the words and numbers of a Gmsh file, whose sections may hold their numbers as text or in binary. */
export class Scanner {
  binary = false;
  littleEndian = true;
  sizeBytes = 8;
  section = '';
  private at = 0;
  private readonly view: DataView;

  constructor(
    private readonly name: string,
    private readonly bytes: Uint8Array,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  refuse(cause: string): never {
    const { bytes } = this;
    let line = 1;
    for (let i = 0; i < this.at; i++)
      if (bytes[i] === LINE_FEED || (bytes[i] === CARRIAGE_RETURN && bytes[i + 1] !== LINE_FEED)) line++;
    const where = this.binary ? `byte ${this.at}` : `line ${line}`;
    throw new InputError([], `${this.name}, ${where}: ${cause}.`);
  }

  atEnd(): boolean {
    while (this.at < this.bytes.length && this.bytes[this.at] <= SPACE) this.at++;
    return this.at === this.bytes.length;
  }

  word(): string {
    if (this.atEnd()) this.refuseCutOff();
    let word = '';
    while (this.bytes[this.at] > SPACE && word.length < 100) word += String.fromCharCode(this.bytes[this.at++]);
    return word;
  }

  /** What is left of the line, which is then passed. */
  restOfLine(): string {
    const { bytes, at: start } = this;
    while (this.at < bytes.length && bytes[this.at] !== LINE_FEED && bytes[this.at] !== CARRIAGE_RETURN) this.at++;
    const text = decodeText(bytes.subarray(start, this.at));
    if (bytes[this.at] === CARRIAGE_RETURN && bytes[this.at + 1] === LINE_FEED) this.at++;
    this.at = Math.min(this.at + 1, bytes.length);
    return text.trim();
  }

  /** A number that is text even in a binary file. */
  textNumber(): number {
    const word = this.word();
    const value = Number(word);
    if (Number.isFinite(value)) return value;
    return this.refuse(
      word.startsWith('$')
        ? `${this.section} holds fewer entries than it announces`
        : `a number is expected in ${this.section}, not ${quote(word)}`,
    );
  }

  textInteger(): number {
    const value = this.textNumber();
    return Number.isInteger(value) ? value : this.refuse(`a whole number is expected in ${this.section}, not ${value}`);
  }

  integer(): number {
    return this.binary ? this.view.getInt32(this.take(4), this.littleEndian) : this.textInteger();
  }

  size(): number {
    if (!this.binary || this.sizeBytes === 4) return this.integer();
    return Number(this.view.getBigUint64(this.take(8), this.littleEndian));
  }

  real(): number {
    return this.binary ? this.view.getFloat64(this.take(8), this.littleEndian) : this.textNumber();
  }

  /** Reads as many items as the file announces. Nothing is allocated for those that it does not hold. */
  list<T>(count: number, read: (i: number) => T): T[] {
    this.checkCount(count);
    const items: T[] = [];
    for (let i = 0; i < count; i++) items.push(read(i));
    return items;
  }

  /** A count that the file announces, if it can be one. */
  checkCount(count: number): number {
    if (count < 0) this.refuse(`a count in ${this.section} is ${count}`);
    if (count <= MOST_ENTRIES) return count;
    return this.refuse(
      `${this.section} announces ${formatCount(count)} entries, and the limit is ${formatCount(MOST_ENTRIES)}`,
    );
  }

  endSection(): void {
    const end = `$End${this.section.slice(1)}`;
    if (this.word() !== end) this.refuse(`${end} is expected: ${this.section} holds more entries than it announces`);
  }

  skipSection(): void {
    const end = new TextEncoder().encode(`$End${this.section.slice(1)}`);
    const { bytes } = this;
    while ((this.at = bytes.indexOf(end[0], this.at)) >= 0) {
      if (end.every((byte, i) => bytes[this.at + i] === byte)) return this.endSection();
      this.at++;
    }
    this.refuseCutOff();
  }

  private take(count: number): number {
    if (this.at + count > this.bytes.length) this.refuseCutOff();
    return (this.at += count) - count;
  }

  private refuseCutOff(): never {
    this.at = this.bytes.length;
    this.refuse(`the file is cut off in ${this.section}`);
  }
}
