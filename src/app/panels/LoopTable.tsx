import type { ReactNode } from 'react';
import type { Loop } from '../../model/geometry';
import type { Path } from '../../model/problem';
import { quote } from '../../model/wording';
import { edit, useModel } from '../store/document';
import { setAt } from '../store/edits';
import { warn } from '../store/workspace';
import { withUnit } from './forms/labels';
import { NumberInput } from './forms/NumberInput';

/** The vertices of a loop, or the centre and radius of a circle. */
export function LoopTable({ path, loop }: { path: Path; loop: Loop }): ReactNode {
  const { units } = useModel();
  const isCircle = !Array.isArray(loop);
  const rows = isCircle ? [loop.circle] : loop;
  const columns = ['x', 'y', isCircle ? 'radius' : 'bulge'];
  const change = (row: number, column: number, value: unknown): void => {
    const at = [...path, isCircle ? 'circle' : row];
    const isRadius = isCircle && column === 2;
    if (columns[column] === 'bulge' && !value) edit((model) => setAt(model, at, rows[row].slice(0, 2)));
    else if (typeof value === 'number' && (!isRadius || value > 0))
      edit((model) => setAt(model, [...at, column], value));
    else
      warn({
        path: [],
        message: `${columns[column]} must be a ${isRadius ? 'positive ' : ''}number, but is ${quote(value)}.`,
      });
  };
  return (
    <table className="loop">
      <thead>
        <tr>
          <td />
          {columns.map((name) => (
            <th
              key={name}
              title={
                name === 'bulge'
                  ? 'Curves the edge to the next vertex: tan(angle/4), positive anticlockwise.'
                  : undefined
              }
            >
              {withUnit(name, name === 'bulge' ? 'none' : 'length', units)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((values, row) => (
          <tr key={row}>
            <th>{isCircle ? '' : row}</th>
            {columns.map((name, column) => (
              <td key={name}>
                <NumberInput
                  label={`${name} of ${isCircle ? 'the circle' : `vertex ${row}`}`}
                  value={values[column]}
                  onChange={(value) => change(row, column, value)}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
