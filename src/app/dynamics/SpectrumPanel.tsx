import { maxIndex } from 'd3-array';
import { useState, type ReactNode } from 'react';
import type { Point } from '../../model/geometry';
import { formatNumber } from '../../model/wording';
import { runColour } from '../charts/columns';
import { LineChart } from '../charts/LineChart';
import { withUnit } from '../panels/forms/labels';
import type { Run } from '../store/runs';

/** The chart ends a little beyond the last amplitude above this share of the largest. */
const VISIBLE = 0.01;

export function SpectrumPanel({ run }: { run: Run }): ReactNode {
  const { header, outcome, model } = run;
  const [chosen, choose] = useState(0);
  if (!outcome?.spectra) return null;
  const m = Math.min(chosen, header.monitors.length - 1);
  const { spacing, amplitudes: { [m]: values } } = outcome.spectra; // prettier-ignore
  const top = maxIndex(values);
  const end = values.findLastIndex((value) => value >= VISIBLE * values[top]);
  const points = values.slice(0, Math.ceil(1.2 * end) + 2).map((value, k): Point => [k * spacing, value]);
  return (
    <>
      {header.monitors.length > 1 && (
        <select aria-label="Monitor of the spectrum" value={m} onChange={(event) => choose(Number(event.target.value))}>
          {header.monitors.map(({ label }, i) => (
            <option key={label} value={i}>
              {label}
            </option>
          ))}
        </select>
      )}
      <LineChart
        series={[{ id: m, points, colour: runColour(run) }]}
        xLabel="Frequency (Hz)"
        yLabel={withUnit('Amplitude', header.monitors[m].unit, model.units)}
        marks={[{ point: points[top], text: `${formatNumber(points[top][0], 3)} Hz` }]}
        zooms
      />
    </>
  );
}
