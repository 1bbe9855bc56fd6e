import { Download } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { boundsOf } from '../../model/curve';
import type { Point } from '../../model/geometry';
import { runColour } from '../charts/columns';
import { LineChart } from '../charts/LineChart';
import { ActionButton } from '../panels/ActionButton';
import { withUnit } from '../panels/forms/labels';
import { NumberInput } from '../panels/forms/NumberInput';
import { Select } from '../panels/forms/Select';
import { saveTable } from '../share/tables';
import { frameAt, shownStep, useRuns, type Run } from '../store/runs';
import { PlanMap } from './PlanMap';
import { crossingsAt, planLines } from './profile';
import './hybrid.css';

/** A stress or a displacement through the thickness of a plate of layers, under a point of its plan. */
export function ThicknessPanel({ run }: { run: Run }): ReactNode {
  const { display, fields } = run.header;
  const step = useRuns(shownStep);
  const lines = useMemo(() => planLines(display), [display]);
  const [picked, setPicked] = useState<Point>();
  const [choice, setChoice] = useState('stress xx');
  const point = useMemo(() => {
    const [low, high] = boundsOf(lines.flat());
    return picked ?? (low.map((x, k) => (x + high[k]) / 2) as Point);
  }, [lines, picked]);
  const crossings = useMemo(() => crossingsAt(display, point), [display, point]);
  const quantities = fields
    .filter(({ on }) => on === 'nodes')
    .flatMap((field) =>
      field.components.map((name, c) => ({
        field,
        c,
        id: `${field.name} ${name}`,
        label: `${field.label} ${name}`.trim(),
      })),
    );
  const { field, c, id, label } = quantities.find((own) => own.id === choice) ?? quantities[0];
  const values = frameAt(run, step).fields[field.name];
  const points = crossings.map(({ z, nodes, weights }): Point => [
    nodes.reduce((sum, node, a) => sum + weights[a] * values[field.components.length * node + c], 0),
    z,
  ]);
  const labels = [withUnit(label, field.unit, run.model.units), withUnit('z', 'length', run.model.units)];
  return (
    <>
      <div className="plan-row">
        <PlanMap
          label="Plan of the plate"
          lines={lines}
          marked={[point, point]}
          onPick={(own) => setPicked(own.map((x) => Number(x.toPrecision(4))) as Point)}
        />
        <div>
          <Select
            label="Quantity through the thickness"
            value={id}
            options={quantities.map((own) => [own.id, own.label])}
            onChange={setChoice}
          />
          <div className="inputs">
            {point.map((value, k) => (
              <NumberInput
                key={k}
                label={`Profile at ${'xy'[k]}`}
                value={value}
                onChange={(x) => typeof x === 'number' && setPicked(point.with(k, x) as Point)}
              />
            ))}
            <ActionButton
              action={{
                label: 'Export the profile as CSV',
                icon: Download,
                perform: () => void saveTable(run.model, 'profile', [labels, ...points]),
              }}
            />
          </div>
        </div>
      </div>
      {points.length ? (
        <LineChart series={[{ id: 0, colour: runColour(run), points }]} xLabel={labels[0]} yLabel={labels[1]} />
      ) : (
        <p className="help">This point is outside the plate.</p>
      )}
    </>
  );
}
