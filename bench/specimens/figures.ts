import type { Figure } from '../figure';

/** A figure whose tolerance is absolute. */
export const within = (name: string, value: number, expected: number, gap: number, source: string): Figure =>
  expected
    ? { name, value, expected, tolerance: gap / Math.abs(expected), source }
    : { name, value, atLeast: -gap, atMost: gap, source };

export const PEREIRA = 'Pereira 1993';
