import type { ReactNode } from 'react';
import type { Step } from '../../core/results/history';
import { formatNumber } from '../../model/wording';
import { SERIES_COLOURS } from '../charts/columns';
import { LineChart, type Series } from '../charts/LineChart';
import { withUnit } from '../panels/forms/labels';
import { shownStep, showStep, useRuns, type Run } from '../store/runs';

const total = ({ stored, dissipation, kinetic = 0, damped = 0 }: Step): number =>
  stored + dissipation + kinetic + damped;

const ENERGIES: [name: string, read: (step: Step) => number][] = [
  ['Work', ({ work }) => work],
  ['Stored', ({ stored }) => stored],
  ['Dissipated', ({ dissipation }) => dissipation],
  ['Their sum', total],
  ['Kinetic', ({ kinetic = 0 }) => kinetic],
  ['Damped', ({ damped = 0 }) => damped],
];

export function EnergyPanel({ run: { steps, header, model } }: { run: Run }): ReactNode {
  const step = useRuns(shownStep);
  const moves = header.kind === 'transient';
  const series = ENERGIES.slice(0, moves ? undefined : 4).map(([name, read], i): Series => ({
    id: name,
    name,
    colour: SERIES_COLOURS[i],
    dashed: i === 3,
    points: steps.map((each) => [moves ? each.time : each.displacement, read(each)]),
  }));
  const { work } = steps[step];
  const { label, unit } = moves ? ({ label: 'Time', unit: 'time' } as const) : header.axes.displacement;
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
          {moves ? 'The energies' : 'Stored and dissipated energy'} are{' '}
          {formatNumber((100 * total(steps[step])) / work)}% of the work.
        </p>
      )}
    </>
  );
}
