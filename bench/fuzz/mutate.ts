import { isRecord } from '../../src/model/parameter';
import { formatPath, type Path } from '../../src/model/problem';
import { quote } from '../../src/model/wording';
import type { Dice } from './trial';

const ODD_NAMES = ['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'length', '0'];
const EXTREMES = [0, -1, 1, 0.5, 1e-9, 1e9, -1e9, 1e-19, 1e19, 1e-29, 1e29, 1e-300, 1e300, -1e308, 5e-324, 2 ** 31];
const FACTORS = [-1, 0.5, 2, 0.999999999, 1.000001, 1e-6, 1e6, 1e-12, 1e12];
const FORMULAS = ['1/x', 'sqrt(-1)', '1e999', 'exp(x*y)', '1e200*x', '0', 'log(y)', 'x^y^z'];
const STRANGERS = [null, true, '', [], {}, [[]], 'x', 7];

export const oddNumber = (value: number, dice: Dice): number =>
  dice.chance(0.5) ? dice.pick(EXTREMES) : value * dice.pick(FACTORS);

type Holder = Record<string | number, unknown>;

/** As an assignment would, but for "__proto__" too. */
export const put = (holder: object, key: string | number, value: unknown): unknown =>
  Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });

function* partsOf(value: unknown, path: Path = []): Generator<{ holder: Holder; key: string | number; path: Path }> {
  if (!Array.isArray(value) && !isRecord(value)) return;
  for (const key of Array.isArray(value) ? [...value.keys()].slice(0, 12) : Object.keys(value)) {
    yield { holder: value as Holder, key, path: [...path, key] };
    yield* partsOf((value as Holder)[key], [...path, key]);
  }
}

/** Spoils one part of a JSON value in place, mostly so that it keeps its form, and says what it did. */
export function mutateJson(root: object, dice: Dice): string {
  const parts = [...partsOf(root)].filter(({ path }) => path.length > 1 || dice.chance(0.3));
  if (!parts.length) return 'nothing';
  const { holder, key, path } = dice.pick(parts);
  const old = holder[key];
  const set = (value: unknown): string => {
    put(holder, key, structuredClone(value));
    return `${formatPath(path)} = ${quote(value)}`;
  };
  if (dice.chance(0.03)) return set(dice.pick(STRANGERS));
  if (dice.chance(typeof old === 'object' ? 0.35 : 0.1)) {
    if (Array.isArray(holder)) holder.splice(Number(key), 1);
    else Reflect.deleteProperty(holder, key);
    return `no ${formatPath(path)}`;
  }
  if (typeof old === 'number' && dice.chance(0.8))
    return set(dice.chance(0.07) ? dice.pick(FORMULAS) : oddNumber(old, dice));
  if (typeof old === 'string' && dice.chance(0.3)) return set(dice.pick(ODD_NAMES));
  if (Array.isArray(old) && dice.chance(0.5))
    return set(dice.pick([old.toReversed(), [...old, ...old.slice(-1)], old.map(() => old[0]), old.slice(0, 1), []]));
  // Another part of the same kind: a place for a place, a vertex for a vertex.
  const kindOf = (name: string | number): string => (typeof name === 'number' ? '' : name);
  const twin = dice.pick(
    parts.filter((other) => kindOf(other.key) === kindOf(key) && typeof other.holder[other.key] === typeof old),
  );
  return set(twin.holder[twin.key]);
}

const WORDS = [...EXTREMES.map(String), ...ODD_NAMES, '', 'nan', '1e999', '99999999999999', '2', '3', '"', ',', '\0'];

/** Spoils a file as a failed transfer, a careless edit or a faulty writer would. */
export function mutateBytes(bytes: Uint8Array, dice: Dice): Uint8Array {
  const text = Buffer.from(bytes).toString('latin1');
  const lines = text.split('\n');
  const [at, line] = [dice.below(text.length), dice.below(lines.length)];
  const word = (): string => {
    const words = [...text.matchAll(/[\w.+-]+/g)];
    if (!words.length) return text;
    const { 0: old, index } = dice.pick(words);
    const number = Number(old) && dice.chance(0.3) ? String(oddNumber(Number(old), dice)) : dice.pick(WORDS);
    return text.slice(0, index) + (dice.chance(0.3) ? dice.pick(words)[0] : number) + text.slice(index + old.length);
  };
  const changes = [
    ...[word, word, word, word, word],
    () => text.slice(0, at),
    () => text.slice(0, at) + String.fromCharCode(dice.below(256)) + text.slice(at + 1),
    () => text.slice(0, at) + text.slice(at + 1 + dice.below(20)),
    () => lines.toSpliced(line, dice.pick([1, 1, 2, 4])).join('\n'),
    () =>
      lines
        .toSpliced(2 * dice.below(lines.length / 2), 0, ...lines.slice(line, line + dice.pick([1, 2, 6])))
        .join('\n'),
  ];
  return new Uint8Array(Buffer.from(dice.pick(changes)(), 'latin1'));
}
