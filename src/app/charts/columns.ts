import type { Axis, Step } from '../../core/results/history';
import type { Run } from '../store/runs';

/** Something with a value at each step of a run. Columns of two runs with one id can share an axis. */
export interface Column extends Axis {
  readonly id: string;
  read(step: Step): number;
}

type Own = 'load' | 'displacement' | 'factor' | 'step' | 'work' | 'dissipation' | 'stored';

export function columnsOf({ header: { axes, monitors } }: Run): Column[] {
  const own = (id: Own, axis: Axis): Column => ({ id, ...axis, read: (step) => step[id] });
  return [
    own('load', axes.load),
    own('displacement', axes.displacement),
    ...monitors.map((axis, m): Column => ({ id: `monitor ${axis.label}`, ...axis, read: (step) => step.monitors[m] })),
    own('factor', { label: 'Load factor', unit: 'none' }),
    own('work', { label: 'Work', unit: 'energy' }),
    own('dissipation', { label: 'Dissipation', unit: 'energy' }),
    own('stored', { label: 'Stored energy', unit: 'energy' }),
    own('step', { label: 'Step', unit: 'none' }),
  ];
}

/** By its id, or as a file names it: a monitor needs no prefix unless it is called "load" or the like. */
export const findColumn = (columns: readonly Column[], name: string): Column | undefined =>
  columns.find(({ id }) => id === name) ?? columns.find(({ id }) => id === `monitor ${name}`);

/** After Okabe and Ito, darkened to show on white, so that colour-blind readers can tell them apart. */
export const SERIES_COLOURS = ['#d9532c', '#2f81d6', '#12a079', '#c672a6', '#d49400', '#4fb0d8', '#7d62c9', '#8b8b2a'];

export const runColour = ({ id }: Run): string => SERIES_COLOURS[(id - 1) % SERIES_COLOURS.length];

export const peakLoad = ({ steps }: Run): number => steps.reduce((peak, { load }) => Math.max(peak, load), 0);
