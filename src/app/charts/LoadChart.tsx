import { useState, type ReactNode } from 'react';
import { convert, unitLabel } from '../../model/units';
import { formatNumber } from '../../model/wording';
import { withUnit } from '../panels/forms/labels';
import { useModel } from '../store/document';
import { activeRun, shownStep, showStep, useRuns, type Run } from '../store/runs';
import { columnsOf, runColour, type Column } from './columns';
import { LineChart, type Series } from './LineChart';

/** The curve of a run in the axes and units of the active one, if it has such columns. */
function seriesOf(run: Run, active: Run, axes: readonly Column[]): Series[] {
  const own = columnsOf(run);
  const [x, y] = axes.map(({ id, unit }) => own.find((column) => column.id === id && column.unit === unit));
  if (!x || !y) return [];
  const [sx, sy] = [x, y].map(({ unit }) => convert(1, unit, run.model.units, active.model.units));
  return [
    {
      id: run.id,
      colour: runColour(run),
      faint: run !== active,
      points: run.steps.map((step) => [sx * x.read(step), sy * y.read(step)]),
    },
  ];
}

export function LoadChart(): ReactNode {
  const state = useRuns();
  const { units } = useModel();
  const [chosen, setChosen] = useState(['displacement', 'load']);
  const run = activeRun(state);
  if (!run) {
    return (
      <section className="load-chart">
        <h2>Load and displacement</h2>
        <LineChart
          series={[]}
          xLabel={withUnit('Displacement', 'length', units)}
          yLabel={withUnit('Load', 'force', units)}
        />
        <p className="empty">Press Solve to trace the curve.</p>
      </section>
    );
  }

  const columns = columnsOf(run);
  const axes = chosen.map((id, k) => columns.find((column) => column.id === id) ?? columns[1 - k]);
  // Runs of other specimens would only squeeze the curve.
  const others = state.runs.filter((other) => other !== run && other.model.title === run.model.title);
  const series = [...others, run].flatMap((each) => seriesOf(each, run, axes));
  const step = shownStep(state);
  const [xLabel, yLabel] = axes.map(({ label, unit }) => withUnit(label, unit, run.model.units));
  return (
    <section className="load-chart">
      <div className="axes">
        {[1, 0].map((k) => (
          <div key={k}>
            <select
              aria-label={k ? 'Vertical axis' : 'Horizontal axis'}
              value={axes[k].id}
              onChange={(event) => setChosen(chosen.with(k, event.target.value))}
            >
              {columns.map(({ id, label }) => (
                <option key={id} value={id}>
                  {label}
                </option>
              ))}
            </select>
            <span className="numbers">
              {formatNumber(axes[k].read(run.steps[step]))} <small>{unitLabel(axes[k].unit, run.model.units)}</small>
            </span>
          </div>
        ))}
      </div>
      <LineChart
        series={series}
        xLabel={xLabel}
        yLabel={yLabel}
        active={{ series: series[series.length - 1], marker: step }}
        onPick={showStep}
      />
    </section>
  );
}
