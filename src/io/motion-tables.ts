import type { Outcome, RunHeader, Step } from '../core/results/history';
import { csvRow } from './csv';

const ENERGY_COLUMNS = ['time', 'work', 'kinetic', 'stored', 'dissipation', 'damped'] as const;

export const ENERGY_HEADING = csvRow(ENERGY_COLUMNS);

export const energyRow = (step: Step): string => csvRow(ENERGY_COLUMNS.map((column) => step[column] ?? 0));

export const spectrumCsv = (
  { monitors }: Pick<RunHeader, 'monitors'>,
  { spacing, amplitudes }: NonNullable<Outcome['spectra']>,
): string =>
  csvRow(['frequency', ...monitors.map(({ label }) => label)]) +
  amplitudes[0].map((_, k) => csvRow([k * spacing, ...amplitudes.map((values) => values[k])])).join('');
