import { printParseErrorCode, visit } from 'jsonc-parser';
import { MOST_NODES } from '../model/limits';
import type { Model } from '../model/model';
import { parseModel } from '../model/parse';
import { InputError } from '../model/problem';
import { quote } from '../model/wording';
import { checkTally, decodeText } from './text';

const MOST_VALUES = 40_000_000;
const MOST_OBJECTS = 500_000;

const SYNTAX_ERRORS: Record<string, string> = {
  CommaExpected: 'a comma is missing',
  ColonExpected: 'a colon is missing',
  PropertyNameExpected: 'a key in double quotes is expected',
  ValueExpected: 'a value is expected',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more after the end of the model',
  UnexpectedEndOfString: 'a text lacks its closing quote',
  InvalidCommentToken: 'JSON has no comments',
};

/** JSON.parse does not always say where a fault is, and silently drops the first of two equal keys. */
export function checkSyntax(name: string, text: string): void {
  const refuse = (line: number, column: number, cause: string): never => {
    throw new InputError([], `${name}, line ${line + 1}, column ${column + 1}: ${cause}.`);
  };
  const keys: Set<string>[] = [];
  let depth = 0;
  const enter = (_offset: number, _length: number, line: number, column: number): void => {
    if (++depth > 100) refuse(line, column, 'brackets are nested too deeply');
  };
  visit(
    text,
    {
      onArrayBegin: enter,
      onArrayEnd: () => void depth--,
      onObjectBegin(offset, length, line, column) {
        enter(offset, length, line, column);
        keys[depth] = new Set();
      },
      onObjectEnd: () => void depth--,
      onObjectProperty(key, _offset, _length, line, column) {
        if (keys[depth].has(key)) refuse(line, column, `the key ${quote(key)} is given twice`);
        keys[depth].add(key);
      },
      onError(code, offset, length, line, column) {
        if (/[}\]]/.test(text[offset]) && text.slice(0, offset).trimEnd().endsWith(','))
          refuse(line, column, `remove the comma before this ${text[offset]}`);
        const cause =
          SYNTAX_ERRORS[printParseErrorCode(code)] ?? `${quote(text.slice(offset, offset + length))} is not valid JSON`;
        refuse(line, column, offset >= text.trimEnd().length ? `the file ends too early: ${cause}` : cause);
      },
    },
    { disallowComments: true },
  );
}

/** `name` is for messages. */
export function readModel(name: string, bytes: Uint8Array): Model {
  checkTally(name, bytes, ',', 'values', MOST_VALUES);
  checkTally(name, bytes, '[', 'lists', 2 * MOST_NODES);
  checkTally(name, bytes, '{', 'objects', MOST_OBJECTS);
  const text = decodeText(bytes).trimEnd();
  if (!text) throw new InputError([], `${name} is empty.`);
  checkSyntax(name, text);
  return parseModel(JSON.parse(text));
}
