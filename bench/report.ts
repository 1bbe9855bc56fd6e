import { formatNumber } from '../src/model/wording';
import type { Figure } from './figure';

/** Prints a figure beside its target, and returns whether it holds. */
export function report({ name, value, unit = '', expected, tolerance = 0, atMost, atLeast, source }: Figure): boolean {
  const holds =
    Math.abs(value - (expected ?? value)) <= tolerance * Math.abs(expected ?? 0) &&
    value <= (atMost ?? Infinity) &&
    value >= (atLeast ?? -Infinity);
  const targets = [
    expected !== undefined && `${formatNumber(expected, 5)} ± ${formatNumber(100 * tolerance)}%`,
    atMost !== undefined && `at most ${formatNumber(atMost)}`,
    atLeast !== undefined && `at least ${formatNumber(atLeast)}`,
    source,
  ].filter(Boolean);
  console.log(
    `  ${holds ? 'ok  ' : 'MISS'} ${name}: ${formatNumber(value, 5)} ${unit}${targets.length ? ` (${targets.join('; ')})` : ''}`,
  );
  return holds;
}
