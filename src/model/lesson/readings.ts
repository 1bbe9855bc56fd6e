import { InputError } from '../problem';
import { quote, suggest } from '../wording';
import type { Reading } from './lesson';
import { readParameter } from './paths';

/** As much of a run as a reading needs. */
export interface Solved {
  readonly header: { readonly monitors: readonly { readonly label: string }[] };
  readonly steps: readonly { readonly load: number; readonly monitors: readonly number[] }[];
  /** Its numbers, and the header's, can be read by their paths. */
  readonly outcome?: object;
}

function column({ header, steps }: Solved, name: string): number[] {
  const monitor = header.monitors.findIndex(({ label }) => label === name);
  if (monitor >= 0) return steps.map(({ monitors }) => monitors[monitor]);
  const own = Object.entries(steps[0]).flatMap(([key, value]) => (typeof value === 'number' ? key : []));
  if (own.includes(name)) return steps.map((step) => Reflect.get(step, name) as number);
  const names = [...header.monitors.map(({ label }) => label), ...own];
  throw new InputError(['lesson'], `the run has no column ${quote(name)}. ${suggest(name, names)}`);
}

export const peakStep = (steps: Solved['steps']): number =>
  steps.reduce((best, { load }, i) => (load > steps[best].load ? i : best), 0);

/** It is NaN where the run never got that far. */
export function takeReading(run: Solved, { of, at }: Reading): number {
  const isMonitor = run.header.monitors.some(({ label }) => label === of);
  const whole = readParameter(run.outcome, of) ?? readParameter(run.header, of);
  if (!isMonitor && typeof whole === 'number') return whole;
  const values = column(run, of);
  if (at === 'end') return values[values.length - 1];
  if (at === 'peak') return values[peakStep(run.steps)];
  if (at === 'max' || at === 'min') return values.reduce((a, b) => Math[at](a, b));
  const gaps = column(run, at.of).map((value) => value - at.reaches);
  const i = gaps.findIndex((gap, k) => k > 0 && gap * gaps[k - 1] <= 0 && gap !== gaps[k - 1]);
  return i < 0 ? NaN : values[i] + ((values[i - 1] - values[i]) * gaps[i]) / (gaps[i] - gaps[i - 1]);
}

/** The same, where the run may lack the column. */
export function readingOrNaN(run: Solved, reading: Reading): number {
  try {
    return takeReading(run, reading);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return NaN;
  }
}
