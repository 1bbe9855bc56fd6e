import { isRecord } from './parameter';
import { formatPath, InputError, type Path } from './problem';
import { formatCount, formatNumber } from './wording';

export const MOST_ELEMENTS = 2_000_000;
export const MOST_NODES = 5_000_000;
export const MOST_VERTICES = 200_000;
/** Results are 32-bit floats, which end at 3e38. */
const LARGEST_NUMBER = 1e30;
/** The cube of a smaller parameter would be zero. Coordinates and tables may hold any noise. */
const SMALLEST_PARAMETER = 1e-100;

/** How many entries a list may have, by its key. Those that are `summed` count over the whole model. */
const LISTS = new Map<string, { most: number; summed?: string }>([
  ['nodes', { most: MOST_NODES }],
  ['cells', { most: MOST_NODES, summed: 'cells' }],
  ['blocks', { most: 100_000 }],
  ['outline', { most: MOST_VERTICES, summed: 'vertices' }],
  ['path', { most: MOST_VERTICES, summed: 'vertices' }],
  ['holes', { most: 10_000 }],
  ['points', { most: 1_000_000 }],
  ['supports', { most: 20_000 }],
  ['loads', { most: 20_000 }],
  ['masses', { most: 20_000 }],
  ['lines', { most: 20_000 }],
  ['triangles', { most: 20_000 }],
  ['monitors', { most: 1000 }],
  ['refine', { most: 1000 }],
  ['cracks', { most: 1000 }],
  ['stages', { most: 100 }],
  ['combinations', { most: 100 }],
  ['plies', { most: 200 }],
]);
const ANY_LIST = { most: 5000, summed: undefined };
const LONGEST_TEXT = 100_000;
/** A photograph is a text. */
const LONG_TEXTS = new Set(['image']);

export const overLimit = (count: number, what: string, most: number): string =>
  `has ${formatCount(count)} ${what}, and the limit is ${formatCount(most)}.`;

/** Calls `visit` for a JSON value and all that is in it. The path changes as it goes. */
function walk(value: unknown, path: (string | number)[], visit: (value: unknown, path: Path) => void): void {
  visit(value, path);
  if (typeof value !== 'object' || !value) return;
  const last = path.length;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) {
      path[last] = i;
      walk(value[i], path, visit);
    }
  } else {
    for (const [key, part] of Object.entries(value)) {
      path[last] = key;
      walk(part, path, visit);
    }
  }
  if (path.length > last) path.pop();
}

/** Refuses a document with too much in it. It need not have the form of a model, since checking that takes longer. */
export function checkCounts(document: unknown): void {
  const sums = new Map<string, number>();
  walk(document, [], (value, path) => {
    if (typeof value === 'number') return;
    const key = path[path.length - 1];
    const refuse = (count: number, what: string, most: number): void => {
      if (count > most) throw new InputError([...path], overLimit(count, what, most));
    };
    if (path.length > 100) throw new InputError([], `${formatPath(path.slice(0, 4))} is nested too deeply.`);
    if (typeof value === 'string' && !LONG_TEXTS.has(String(key))) refuse(value.length, 'characters', LONGEST_TEXT);
    if (isRecord(value)) refuse(Object.keys(value).length, 'entries', ANY_LIST.most);
    if (!Array.isArray(value)) return;
    const { most, summed } = LISTS.get((path.at(-2) === 'holes' ? 'outline' : key) as string) ?? ANY_LIST;
    refuse(value.length, 'entries', most);
    if (!summed) return;
    const sum = (sums.get(summed) ?? 0) + value.length;
    sums.set(summed, sum);
    if (sum > most) throw new InputError([...path], `up to here, the model ${overLimit(sum, summed, most)}`);
  });
}

/** Refuses a number that is too large or too small to compute with. */
export function checkMagnitudes(document: unknown): void {
  walk(document, [], (value, path) => {
    if (typeof value !== 'number' || value === 0) return;
    if (Math.abs(value) > LARGEST_NUMBER)
      throw new InputError([...path], `is too large to compute with. The limit is ±${formatNumber(LARGEST_NUMBER)}.`);
    if (Math.abs(value) < SMALLEST_PARAMETER && typeof path.at(-1) === 'string')
      throw new InputError(
        [...path],
        `is too small to compute with. The limit is ${formatNumber(SMALLEST_PARAMETER)}.`,
      );
  });
}
