import { useEffect, useState, type ReactNode } from 'react';
import type { Point } from '../../model/geometry';
import type { Model } from '../../model/model';
import { QUANTITIES } from '../../model/monitor';
import { unitLabel, type Dimension } from '../../model/units';
import { quote } from '../../model/wording';
import type { Reply } from '../../worker/api';
import type { DecimalMark, Table } from '../../worker/results-api';
import { SERIES_COLOURS } from '../charts/columns';
import { LineChart } from '../charts/LineChart';
import { withUnit } from '../panels/forms/labels';
import { Segmented } from '../panels/forms/Segmented';
import { Select } from '../panels/forms/Select';
import { closeSheet, openSheet } from '../panels/Sheet';
import { useModel } from '../store/document';
import { setView } from '../store/view';
import { unexpected } from '../store/workspace';
import { lanes } from '../workers';
import { recognise, sizeOf, unitsOf } from './measured-units';
import { PhotoForm } from './PhotoForm';
import { editExperiment } from './store';

const PREVIEW_ROWS = 5;
const PASTED = 'The pasted text';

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
    id: ['load', 'displacement', 'stored'].includes(name) ? `monitor ${name}` : name,
    label: name,
    unit: QUANTITIES[quantity].unit,
  })),
];

/** What the user has chosen for one axis. The rest is guessed from the headings. */
type Choice = Partial<{ column: number; meaning: string; unit: string; isNegated: boolean }>;

function Columns({ table, name: initial, isCrack }: { table: Table; name: string; isCrack: boolean }): ReactNode {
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

function TableForm({ file, isCrack }: { file: File; isCrack: boolean }): ReactNode {
  const [mark, setMark] = useState<DecimalMark>();
  const [reply, setReply] = useState<Reply<Table>>();
  useEffect(() => {
    void lanes.files
      .call((worker) => worker.readTable(file, mark))
      .then(setReply, (error: unknown) => setReply({ problem: unexpected(error) }));
  }, [file, mark]);
  if (!reply) return <p className="help">Reading…</p>;
  if ('problem' in reply) return <p className="note error">{reply.problem.message}</p>;
  const { doubt } = reply.value;
  const meanings = (['.', ','] as const).map((each) => [
    each,
    doubt?.includes(each) ? doubt.replace(',', '.') : doubt?.replace(/[.,]/, ''),
  ]);
  return (
    <>
      {doubt && (
        <div className="note button-row">
          <span className="spacer">The file does not show its decimal mark. What is {quote(doubt)}?</span>
          <Segmented
            label="Decimal mark"
            value={mark as DecimalMark}
            options={Object.fromEntries(meanings)}
            onChange={(chosen) => setMark(chosen as DecimalMark)}
          />
        </div>
      )}
      {(!doubt || mark) && (
        <Columns
          key={String(isCrack)}
          table={reply.value}
          name={file.name === PASTED ? 'Test' : file.name.replace(/\.\w+$/, '')}
          isCrack={isCrack}
        />
      )}
    </>
  );
}

const isImage = ({ type, name }: File): boolean => type.startsWith('image/') || /\.(png|jpe?g|webp)$/i.test(name);
export const isMeasurement = (file: File): boolean => isImage(file) || /\.(csv|tsv|txt|dat|asc)$/i.test(file.name);

function MeasurementForm({ initial }: { initial: File | undefined }): ReactNode {
  const [{ file, count }, setSource] = useState({ file: initial, count: 0 });
  const [kind, setKind] = useState<'curve' | 'crack'>('curve');
  const take = (next: File | undefined): void => setSource({ file: next, count: count + 1 });
  return (
    <>
      <div className="source">
        <input type="file" aria-label="File of test data" onChange={(event) => take(event.target.files?.[0])} />
        <textarea
          aria-label="Pasted columns"
          rows={1}
          placeholder="or paste columns here"
          onChange={({ target: { value } }) => take(value.trim() ? new File([value], PASTED) : undefined)}
        />
        {!(file && isImage(file)) && (
          <Segmented
            label="Kind"
            value={kind}
            options={{ curve: 'Curve', crack: 'Crack path' }}
            onChange={(chosen) => setKind(chosen)}
          />
        )}
      </div>
      {!file && <p className="help">A table of a measured curve or crack path, or a photograph of the specimen.</p>}
      {file &&
        (isImage(file) ? (
          <PhotoForm key={count} file={file} />
        ) : (
          <TableForm key={count} file={file} isCrack={kind === 'crack'} />
        ))}
    </>
  );
}

export const importMeasurements = (file?: File): void =>
  openSheet('Add test data', () => <MeasurementForm initial={file} />);
