import type { Axis, Step } from '../../core/results/history';
import type { Run } from '../store/runs';

/** Something with a value at each step of a run. Columns of two runs with one id can share an axis. */
export interface Column extends Axis {
  readonly id: string;
  read(step: Step): number;
}

export function columnsOf({ header: { axes, monitors } }: Run): Column[] {
  const own = (id: 'load' | 'displacement' | 'factor' | 'step' | 'work' | 'dissipation', axis: Axis): Column => ({
    id,
    ...axis,
    read: (step) => step[id],
  });
  return [
    own('load', axes.load),
    own('displacement', axes.displacement),
    ...monitors.map((axis, m): Column => ({ id: `monitor ${axis.label}`, ...axis, read: (step) => step.monitors[m] })),
    own('factor', { label: 'Load factor', unit: 'none' }),
    own('work', { label: 'Work', unit: 'energy' }),
    own('dissipation', { label: 'Dissipation', unit: 'energy' }),
    own('step', { label: 'Step', unit: 'none' }),
  ];
}

const RUN_COLOURS = ['#d9532c', '#2f81d6', '#2a9d74', '#a262cf', '#c8930f', '#d0568c'];

export const runColour = ({ id }: Run): string => RUN_COLOURS[(id - 1) % RUN_COLOURS.length];

export const peakLoad = ({ steps }: Run): number => steps.reduce((peak, { load }) => Math.max(peak, load), 0);
