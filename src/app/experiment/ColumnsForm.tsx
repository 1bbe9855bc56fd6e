import { useState, type ReactNode } from 'react';
import { columnOfMonitor } from '../../model/columns';
import type { Point } from '../../model/geometry';
import type { Model } from '../../model/model';
import { QUANTITIES } from '../../model/monitor';
import { unitLabel, type Dimension } from '../../model/units';
import { quote } from '../../model/wording';
import type { Table } from '../../worker/results-api';
import { SERIES_COLOURS } from '../charts/columns';
import { LineChart } from '../charts/LineChart';
import { withUnit } from '../panels/forms/labels';
import { Select } from '../panels/forms/Select';
import { closeSheet } from '../panels/Sheet';
import { useModel } from '../store/document';
import { setView } from '../store/view';
import { recognise, sizeOf, unitsOf } from './measured-units';
import { editExperiment } from './store';

const PREVIEW_ROWS = 5;

interface Meaning {
  readonly id: string;
  readonly label: string;
  readonly unit: Dimension;
}

const COORDINATES: Meaning[] = ['x', 'y'].map((id) => ({ id, label: id, unit: 'length' }));

const meaningsOf = ({ monitors }: Model): Meaning[] => [
  { id: 'displacement', label: 'Displacement', unit: 'length' },
  { id: 'load', label: 'Load', unit: 'force' },
  ...monitors.map(({ name, quantity }) => ({
    id: columnOfMonitor(name),
    label: name,
    unit: QUANTITIES[quantity].unit,
  })),
];

/** What the user has chosen for one axis. The rest is guessed from the headings. */
type Choice = Partial<{ column: number; meaning: string; unit: string; isNegated: boolean }>;

/** Says which columns of a table are which quantities, in which units, and adds them to the model. */
export function ColumnsForm({
  table,
  name: initial,
  isCrack,
}: {
  table: Table;
  name: string;
  isCrack: boolean;
}): ReactNode {
  const model = useModel();
  const [name, setName] = useState(initial);
  const [choices, setChoices] = useState<Choice[]>([{}, {}]);
  const meanings = isCrack ? COORDINATES : meaningsOf(model);
  let first = -1;
  const axes = choices.map((choice, k) => {
    const meaning = meanings.find(({ id }) => id === choice.meaning) ?? meanings[k];
    const unitOf = ({ unit }: Table['columns'][number]): string | undefined =>
      recognise(unit, meaning.unit, model.units);
    const fitting = table.columns.findIndex((column, c) => c !== first && unitOf(column));
    const index = choice.column ?? (fitting >= 0 ? fitting : Number(first === 0));
    const column = table.columns[(first = index)];
    // A unit that is written but not known has to be chosen, since a guess could be wrong by a thousand.
    const unit = choice.unit ?? unitOf(column) ?? (column.unit ? '' : unitLabel(meaning.unit, model.units));
    const size = (choice.isNegated ? -1 : 1) * sizeOf(unit, meaning.unit, model.units);
    return {
      meaning,
      index,
      unit,
      written: column.unit,
      values: column.values.map((v) => Number((v * size).toPrecision(12))),
    };
  });
  const all = axes[0].values.map((x, i): Point => [x, axes[1].values[i]]);
  const points = all.filter(([x, y]) => Number.isFinite(x + y));
  const unknown = axes.find(({ unit, written }) => written && !unit);
  const fault =
    (unknown && `${quote(unknown.written)} is not known as a unit of ${unknown.meaning.label}. Choose one.`) ||
    (axes[0].meaning === axes[1].meaning && 'The two columns must be different things.') ||
    (points.length < 2 && 'These columns have fewer than two rows in common.');
  const choose = (k: number, choice: Choice): void => setChoices(choices.with(k, { ...choices[k], ...choice }));
  const add = (): void => {
    const columns: [string, string] = [axes[0].meaning.id, axes[1].meaning.id];
    const own = { name: name.trim() || 'Test' };
    editExperiment(({ curves, cracks }) =>
      isCrack ? cracks.push({ ...own, path: points }) : curves.push({ ...own, columns, points }),
    );
    if (!isCrack) setView({ chart: columns });
    closeSheet();
  };
  const [xLabel, yLabel] = axes.map(({ meaning }) => withUnit(meaning.label, meaning.unit, model.units));
  return (
    <div className="columns">
      <div className="form">
        <div className="scrolls">
          <table className="figures" aria-label="Preview">
            <thead>
              <tr>
                {table.columns.map((column, c) => (
                  <td key={c}>{column.unit ? `${column.name} (${column.unit})` : column.name}</td>
                ))}
              </tr>
            </thead>
            <tbody>
              {all.slice(0, PREVIEW_ROWS).map((_, row) => (
                <tr key={row}>
                  {table.columns.map(({ values }, c) => (
                    <td key={c}>{Number.isNaN(values[row]) ? '–' : values[row]}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        {axes.map(({ meaning, index, unit }, k) => {
          const axis = k ? 'Vertical' : 'Horizontal';
          return (
            <div key={k} className="inputs">
              <Select
                label={`${axis} column`}
                value={String(index)}
                options={table.columns.map((column, c) => [String(c), column.name])}
                onChange={(c) => choose(k, { column: Number(c), unit: undefined })}
              />
              is
              <Select
                label={`${axis} quantity`}
                value={meaning.id}
                options={(isCrack ? [meaning] : meanings).map(({ id, label }) => [id, label])}
                onChange={(id) => choose(k, { meaning: id, unit: undefined })}
              />
              in
              <Select
                label={`${axis} unit`}
                value={unit}
                options={unitsOf(meaning.unit, model.units).map((u) => [u, u])}
                onChange={(u) => choose(k, { unit: u })}
              />
              <label className="inline" title="Turn its sign">
                <input
                  type="checkbox"
                  aria-label={`Turn the ${axis.toLowerCase()} sign`}
                  checked={choices[k].isNegated ?? false}
                  onChange={(event) => choose(k, { isNegated: event.target.checked })}
                />
                × −1
              </label>
            </div>
          );
        })}
        <p className="help">
          {points.length} points.
          {all.length > points.length && ` Rows with an empty cell, left out: ${all.length - points.length}.`}
        </p>
        {table.notes.length > 0 && <p className="note">{table.notes.join(' ')}</p>}
        {fault && <p className="note error">{fault}</p>}
        <div className="button-row">
          <input aria-label="Name" value={name} onChange={(event) => setName(event.target.value)} />
          <button className="primary" disabled={Boolean(fault)} onClick={add}>
            Add
          </button>
        </div>
      </div>
      <LineChart
        series={[{ id: 0, points, colour: SERIES_COLOURS[1], dots: true }]}
        xLabel={xLabel}
        yLabel={yLabel}
        tight={isCrack}
      />
    </div>
  );
}
