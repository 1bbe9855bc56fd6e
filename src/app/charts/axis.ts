import { nice, ticks } from 'd3-array';

export type Span = readonly [low: number, high: number];

export interface Scale {
  readonly marks: readonly number[];
  /** The pixel of a value, and the value of a pixel. */
  at(value: number): number;
  of(pixel: number): number;
}

const TICKS = 5;

/** Covers the values, and zero too unless `tight`, and ends on round numbers. */
export function spanOf(values: readonly number[], logarithmic = false, tight = false): Span {
  const usable = values.filter((value) => Number.isFinite(value) && (!logarithmic || value > 0));
  const start = logarithmic || tight ? (usable[0] ?? 1) : 0;
  const [least, most] = usable.reduce(([a, b], value) => [Math.min(a, value), Math.max(b, value)], [start, start]);
  if (logarithmic) return [least / 1.15, most * 1.15];
  if (tight && least < most) return nice(least, most, TICKS);
  const noise = 1e-6 * (most - least);
  return nice(least < -noise ? least : 0, most > noise ? most : least ? 0 : 1, TICKS);
}

function logarithmicMarks([low, high]: Span): number[] {
  const decades = Math.log10(high / low);
  if (decades < 0.8) return ticks(low, high, TICKS);
  const powers = ticks(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)), Math.min(8, Math.ceil(decades) + 1));
  return powers
    .filter(Number.isInteger)
    .flatMap((power) => (decades > 2.2 ? [1] : [1, 2, 5]).map((step) => step * 10 ** power))
    .filter((mark) => mark >= low && mark <= high);
}

export function scaleOf(span: Span, [from, to]: Span, logarithmic = false): Scale {
  const [forth, back] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const [low, high] = span.map((end) => forth(end));
  return {
    marks: logarithmic ? logarithmicMarks(span) : ticks(low, high, TICKS),
    at: (value) => from + ((forth(value) - low) / (high - low)) * (to - from),
    of: (pixel) => back(low + ((pixel - from) / (to - from)) * (high - low)),
  };
}
