import { useEffect, useState, type ReactNode } from 'react';
import { quote } from '../../model/wording';
import type { Reply } from '../../worker/api';
import type { DecimalMark, Table } from '../../worker/results-api';
import { Segmented } from '../panels/forms/Segmented';
import { openSheet } from '../panels/Sheet';
import { lanes } from '../workers';
import { ColumnsForm } from './ColumnsForm';
import { PhotoForm } from './PhotoForm';

const PASTED = 'The pasted text';

function TableForm({ file, isCrack }: { file: File; isCrack: boolean }): ReactNode {
  const [mark, setMark] = useState<DecimalMark>();
  const [reply, setReply] = useState<Reply<Table>>();
  useEffect(() => {
    void lanes.files.ask((worker) => worker.readTable(file, mark)).then(setReply);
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
        <ColumnsForm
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
          rows={2}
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
