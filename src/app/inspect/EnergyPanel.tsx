import type { ReactNode } from 'react';
import type { Step } from '../../core/results/history';
import { formatNumber } from '../../model/wording';
import { SERIES_COLOURS } from '../charts/columns';
import { LineChart, type Series } from '../charts/LineChart';
import { withUnit } from '../panels/forms/labels';
import { shownStep, showStep, useRuns, type Run } from '../store/runs';

const ENERGIES: [name: string, read: (step: Step) => number][] = [
  ['Work', ({ work }) => work],
  ['Stored', ({ stored }) => stored],
  ['Dissipated', ({ dissipation }) => dissipation],
  ['Their sum', ({ stored, dissipation }) => stored + dissipation],
];

export function EnergyPanel({ run: { steps, header, model } }: { run: Run }): ReactNode {
  const step = useRuns(shownStep);
  const series = ENERGIES.map(([name, read], i): Series => ({
    id: name,
    name,
    colour: SERIES_COLOURS[i],
    dashed: i === 3,
    points: steps.map((each) => [each.displacement, read(each)]),
  }));
  const { work, stored, dissipation } = steps[step];
  const { label, unit } = header.axes.displacement;
  return (
    <>
      <LineChart
        series={series}
        xLabel={withUnit(label, unit, model.units)}
        yLabel={withUnit('Energy', 'energy', model.units)}
        active={{ series: series[0], marker: step }}
        onPick={showStep}
      />
      {work > 0 && (
        <p className="help numbers">
          Stored and dissipated energy are {formatNumber((100 * (stored + dissipation)) / work)}% of the work.
        </p>
      )}
    </>
  );
}
