import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Field } from '../../../model/fields';
import { useDocument } from '../../store/document';
import { ActionButton } from '../ActionButton';
import { withUnit } from './labels';
import { NumberInput } from './NumberInput';

interface Props {
  readonly field: Field & { kind: 'list' };
  readonly items: readonly unknown[];
  onChange(value: unknown): void;
}

/** A list of numbers, or of rows of them, as a table. */
export function NumberList({ field, items, onChange }: Props): ReactNode {
  const units = useDocument((state) => state.model.units);
  const isFlat = field.item.kind !== 'tuple';
  const columns = field.item.kind === 'tuple' ? field.item.items : [field.item];
  const rows = items.map((item): unknown[] => (Array.isArray(item) ? item : [item]));
  const change = (next: unknown[][]): void =>
    onChange(next.length || !field.optional ? (isFlat ? next.flat() : next) : undefined);
  // A new row goes between the last two, which keeps a table in order.
  const [before = columns.map(() => 0), last = before] = rows.slice(-2);
  const between = before.map((value, k) => Number(((Number(value) + Number(last[k])) / 2).toPrecision(6)));
  return (
    <>
      <table className="loop" title={field.help} aria-label={field.label}>
        <thead>
          <tr>
            {columns.map(({ label, unit }, k) => (
              <th key={k}>{withUnit(label || field.label, unit ?? field.unit ?? 'none', units)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, i) => (
            <tr key={i}>
              {columns.map(({ label, unit }, k) => (
                <td key={k}>
                  <NumberInput
                    label={`${label || field.label} ${i + 1}`}
                    value={row[k]}
                    unit={unit ?? field.unit}
                    onChange={(value) => change(rows.with(i, row.with(k, value)))}
                  />
                </td>
              ))}
              <td>
                <ActionButton
                  action={{ label: `Delete row ${i + 1}`, icon: X, perform: () => change(rows.toSpliced(i, 1)) }}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <button className="link" onClick={() => change(rows.toSpliced(isFlat ? rows.length : -1, 0, between))}>
        <Plus size={13} />
        Add to {field.label.toLowerCase()}
      </button>
    </>
  );
}
