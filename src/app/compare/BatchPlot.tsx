import type { ReactNode } from 'react';
import { toFormula } from '../../model/formula';
import type { Point } from '../../model/geometry';
import type { Plot } from '../../model/lesson/lesson';
import { readParameter } from '../../model/lesson/paths';
import { readingOrNaN } from '../../model/lesson/readings';
import { spanOf } from '../charts/axis';
import { SERIES_COLOURS } from '../charts/columns';
import { LineChart, type Series } from '../charts/LineChart';
import { withUnit } from '../panels/forms/labels';
import { showRun, useRuns, type Run } from '../store/runs';

const CURVE_POINTS = 60;

function pointOf(run: Run, { x, y }: Plot): Point {
  const [a, b] = [x, y].map((axis) =>
    axis.parameter ? (run.swept ?? Number(readParameter(run.model, axis.parameter))) : readingOrNaN(run, axis),
  );
  return [toFormula(x.formula ?? a)(a, b, 0), toFormula(y.formula ?? b)(a, b, 0)];
}

/** One point for each run of a sweep or of a lesson, with the lesson's formulas. */
export function BatchPlot({ run }: { run: Run }): ReactNode {
  const { plot } = run.batch;
  const runs = useRuns((state) => state.runs).filter(
    ({ batch, status }) => batch === run.batch && status !== 'running',
  );
  if (!plot) return null;
  const placed = runs
    .map((each) => ({ run: each, point: pointOf(each, plot) }))
    .sort((a, b) => a.point[0] - b.point[0]);
  const groups = [...new Set(runs.map(({ series }) => series))].map((name) =>
    placed.filter((p) => p.run.series === name),
  );
  const solved = groups.map((group, i): Series => ({
    id: i,
    name: group[0].run.series ?? 'Computed',
    colour: SERIES_COLOURS[i % SERIES_COLOURS.length],
    dots: true,
    points: group.map(({ point }) => point),
  }));
  const [low, high] = spanOf(placed.map(({ point }) => point[0]), plot.x.logarithmic, true); // prettier-ignore
  const curves = plot.curves.map(({ name, formula }, i): Series => ({
    id: `curve ${i}`,
    name,
    colour: SERIES_COLOURS[(groups.length + i) % SERIES_COLOURS.length],
    dashed: true,
    points: Array.from({ length: placed.length && CURVE_POINTS + 1 }, (_, k) => {
      const x = plot.x.logarithmic ? low * (high / low) ** (k / CURVE_POINTS) : low + ((high - low) * k) / CURVE_POINTS;
      return [x, toFormula(formula)(x, 0, 0)];
    }),
  }));
  const own = groups.findIndex((group) => group[0].run.series === run.series);
  const { load } = run.header.axes;
  return (
    <LineChart
      series={[...curves, ...solved]}
      xLabel={plot.x.label}
      yLabel={plot.y.label || withUnit(`Peak ${load.label.toLowerCase()}`, load.unit, run.model.units)}
      logarithmic={[plot.x.logarithmic, plot.y.logarithmic]}
      tight
      active={own < 0 ? undefined : { series: solved[own], marker: groups[own].findIndex((p) => p.run === run) }}
      onPick={(i) => showRun(groups[own][i].run.id)}
    />
  );
}
