import { useState, type ReactNode } from 'react';
import type { Properties } from '../../core/materials/laboratory/properties';
import { formatProblem } from '../../model/problem';
import { formatNumber } from '../../model/wording';
import { NumberInput } from '../panels/forms/NumberInput';
import { withUnit } from '../panels/forms/labels';
import { useModel } from '../store/document';
import { changeSpecimen, colourOf, useLaboratory, type Specimen } from './store';
import { lane, type Finding } from './use-findings';

const COLUMNS = [
  ['ft', 'stress'],
  ['fc', 'stress'],
  ['Gf', 'forcePerLength'],
] as const;

function notesOf({ specimen, examination, refusal }: Finding): string[] {
  const { material, name } = specimen;
  const isNonlocal = 'nonlocal' in material && material.nonlocal;
  return [
    refusal,
    examination?.curve.stopped,
    examination?.curve.elastic && material.law !== 'elastic' && 'it stays elastic on this path.',
    examination?.returns && 'its ft, fc and biaxial strength are those of first yield.',
    isNonlocal && 'its Gf is that of a straight crack in a long bar, and does not depend on the element.',
  ].flatMap((note) => (note ? `${name}: ${note}` : []));
}

/** What uniaxial tests of each law give, and under them the values to fit the selected one to. */
export function Measurements({ findings, selected }: { findings: readonly Finding[]; selected?: Specimen }): ReactNode {
  const { units } = useModel();
  const [targets, setTargets] = useState<Partial<Record<keyof Properties, unknown>>>({});
  const [outcome, setOutcome] = useState<{ busy?: boolean; notes: readonly string[] }>({ notes: [] });
  const fit = async ({ id, material }: Specimen): Promise<void> => {
    const { width, continuum } = useLaboratory.getState();
    const wanted = Object.entries(targets).flatMap(([key, value]) =>
      value === undefined ? [] : [[key, Number(value)]],
    );
    setOutcome({ busy: true, notes: [] });
    const reply = await lane.ask((worker) => worker.fitLaw({ material, width, continuum }, Object.fromEntries(wanted)));
    if ('value' in reply) changeSpecimen(id, { material: reply.value.material, shown: true });
    setOutcome({ notes: 'value' in reply ? reply.value.misses : [formatProblem(reply.problem)] });
  };
  const hasTarget = Object.values(targets).some((value) => value !== undefined);
  return (
    <section aria-label="Measured" className="lab-measured">
      <table className="numbers">
        <thead>
          <tr>
            <th scope="col">Measured</th>
            {COLUMNS.map(([key, unit]) => (
              <th key={key} scope="col">
                {withUnit(key, unit, units)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {!findings.length && selected?.shown && (
            <tr>
              <td colSpan={4}>Testing…</td>
            </tr>
          )}
          {findings.map(({ specimen, examination }) => (
            <tr key={specimen.id}>
              <th scope="row">
                <span className="swatch" style={{ background: colourOf(specimen) }} /> {specimen.name}
              </th>
              {COLUMNS.map(([key]) => {
                const value = examination?.properties[key];
                return <td key={key}>{examination && (value === undefined ? 'unbounded' : formatNumber(value, 3))}</td>;
              })}
            </tr>
          ))}
          <tr>
            <th scope="row">
              <button
                className="plain"
                title="Changes the selected law until it measures these values. An empty one is left free."
                disabled={!selected || !hasTarget || outcome.busy}
                onClick={() => selected && void fit(selected)}
              >
                {outcome.busy ? 'Fitting…' : 'Fit to'}
              </button>
            </th>
            {COLUMNS.map(([key]) => (
              <td key={key}>
                <NumberInput
                  label={`Wanted ${key}`}
                  placeholder="free"
                  value={targets[key]}
                  onChange={(value) => setTargets({ ...targets, [key]: value })}
                />
              </td>
            ))}
          </tr>
        </tbody>
      </table>
      {[...outcome.notes, ...findings.flatMap(notesOf)].map((note) => (
        <p key={note} className="note">
          {note}
        </p>
      ))}
    </section>
  );
}
