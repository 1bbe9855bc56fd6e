import { Fragment, type ReactNode } from 'react';
import { z } from 'zod';
import { timeSchema } from '../../model/conditions';
import { massesSchema } from '../../model/dynamics';
import { showNotes } from '../exchange/notes';
import { SchemaForm } from '../panels/forms/SchemaForm';
import { edit, useModel } from '../store/document';
import { refuse } from '../store/workspace';
import { lanes } from '../workers';

const masses = z.strictObject({ masses: massesSchema });
const timing = z.strictObject({ time: timeSchema });

async function loadTable(load: number, file: File): Promise<void> {
  const reply = await lanes.files.ask((worker) => worker.timeTable(file));
  if ('problem' in reply) return refuse(reply.problem);
  edit((draft) => (draft.loads[load].time = { type: 'table', points: reply.value.points, scale: 1 }));
  showNotes('Not everything came across as it was', reply.value.notes);
}

/** How each load goes in time, and point masses. */
export function DynamicsForms(): ReactNode {
  const model = useModel();
  return (
    <>
      {model.analysis?.type === 'transient' &&
        model.loads.map(({ name, time }, i) => (
          <Fragment key={i}>
            <h3>{name ?? `Load ${i + 1}`}</h3>
            <SchemaForm
              schema={timing}
              value={{ time }}
              onCommit={(value) => edit((draft) => (draft.loads[i].time = value.time))}
            />
            {time?.type === 'table' && (
              <input
                type="file"
                accept=".csv,.txt,.tsv,.dat"
                aria-label="Times and values from a CSV file"
                onChange={({ target: { files } }) => files?.[0] && void loadTable(i, files[0])}
              />
            )}
          </Fragment>
        ))}
      <SchemaForm
        schema={masses}
        value={{ masses: model.masses }}
        onCommit={(value) => edit((draft) => (draft.masses = value.masses))}
      />
    </>
  );
}
