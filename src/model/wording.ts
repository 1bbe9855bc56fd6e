import { distance } from 'fastest-levenshtein';

/** A number for people to read: a few significant digits, and no trailing zeros. */
export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? rounded.toExponential().replace('+', '') : String(rounded);
}

/** With commas between the thousands. `toLocaleString` would do, but takes 20 ms of every start. */
export const formatCount = (count: number): string =>
  count < 1e12 ? String(count).replace(/(?<!\.\d*)\B(?=(\d{3})+(\.|$))/g, ',') : formatNumber(count, 2);

/** Such as "1 step" or "1,200 steps". */
export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${formatCount(count)} ${count === 1 ? noun : plural}`;

/** What is said of anything that a later release has written. */
export const laterVersion = (version: number, known: number): string =>
  `is of version ${version}, and this Fissura reads up to version ${known}. Update Fissura`;

export function formatPoint(point: ArrayLike<number>): string {
  const noise = 1e-12 * Math.max(...Array.from(point, Math.abs));
  return `(${Array.from(point, (x) => formatNumber(Math.abs(x) < noise ? 0 : x, 7)).join(', ')})`;
}

export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

export function listOf(items: readonly string[], conjunction = 'or'): string {
  if (items.length > 20) return `${items.slice(0, 20).join(', ')} ${conjunction} ${items.length - 20} more`;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}` : items.join('');
}

/** A sentence that offers the valid name nearest to a wrong one, or all of them when none is near. */
export function suggest(wrong: string, valid: readonly string[]): string {
  if (!valid.length) return 'There are none to choose from.';
  const letters = (text: string): string => [...text.toLowerCase()].sort().join('');
  // Letters in the wrong order are one slip, not two.
  const gap = (name: string): number =>
    Math.min(distance(wrong.toLowerCase(), name.toLowerCase()), 1 + 2 * distance(letters(wrong), letters(name)));
  const nearest = valid.reduce((best, name) => (gap(name) < gap(best) ? name : best));
  if (gap(nearest) <= Math.max(1, wrong.length / 2)) return `Did you mean ${quote(nearest)}?`;
  return `Use ${listOf(valid.map(quote))}.`;
}
