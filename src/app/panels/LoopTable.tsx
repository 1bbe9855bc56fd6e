import { X } from 'lucide-react';
import type { ClipboardEvent, ReactNode } from 'react';
import type { Loop, Point, Vertex } from '../../model/geometry';
import type { Model } from '../../model/model';
import type { Path } from '../../model/problem';
import { quote } from '../../model/wording';
import { replaceLoop } from '../editor/drawing/corners';
import { moveJoint } from '../editor/drawing/lines';
import { moveVertices } from '../editor/drawing/move';
import { refuseEdit, samePath } from '../editor/drawing/parts';
import { pasteVertices } from '../editor/paste';
import { useModel } from '../store/document';
import { attempt, without } from '../store/edits';
import { useWorkspace } from '../store/workspace';
import { ActionButton } from './ActionButton';
import { withUnit } from './forms/labels';
import { NumberInput } from './forms/NumberInput';

const MOST_ROWS = 200;

/** A vertex that another region shares moves there too. */
function changed(model: Model, path: Path, loop: Loop, row: number, column: number, value: unknown): Model {
  const isBulge = Array.isArray(loop) && column === 2;
  if (isBulge && !value) return replaceLoop(model, path, loop.with(row, [loop[row][0], loop[row][1]]));
  if (typeof value !== 'number') return refuseEdit(`That has to be a number, but is ${quote(value)}.`);
  if (!Array.isArray(loop)) {
    if (column === 2 && value <= 0) refuseEdit('A radius must be a positive number.');
    return replaceLoop(model, path, { circle: loop.circle.with(column, value) as typeof loop.circle });
  }
  const at: Point = [loop[row][0], loop[row][1]];
  if (isBulge) return replaceLoop(model, path, loop.with(row, [...at, value]));
  return moveVertices(model, [at], () => at.with(column, value) as Point);
}

function changedInSpace(
  model: Model,
  [x, y, z = 0]: readonly (number | undefined)[],
  column: number,
  value: unknown = 0,
): Model {
  if (typeof value !== 'number') return refuseEdit(`That has to be a number, but is ${quote(value)}.`);
  const from: Vertex = [x ?? 0, y ?? 0, z];
  return moveJoint(model, from, from.with(column, value) as Vertex);
}

interface Props {
  readonly path: Path;
  readonly loop: Loop;
  readonly isOpen?: boolean;
  /** Whether the third number of an open path's vertex is its z. */
  readonly isSpatial?: boolean;
}

/** The vertices of a loop, a crack or a line, or the centre and radius of a circle. */
export function LoopTable({ path, loop, isOpen, isSpatial }: Props): ReactNode {
  const { units } = useModel();
  const selection = useWorkspace((workspace) => workspace.selection);
  const isCircle = !Array.isArray(loop);
  const rows = isCircle ? [loop.circle] : loop;
  const columns = isOpen ? [...(isSpatial ? 'xyz' : 'xy')] : ['x', 'y', isCircle ? 'radius' : 'bulge'];
  const selected = samePath(selection.slice(0, path.length), path) ? Number(selection[path.length] ?? -1) : -1;
  const first = Math.max(0, Math.min(selected - MOST_ROWS / 2, rows.length - MOST_ROWS));

  /** Pasted rows take the place of those from here on. */
  const paste = (event: ClipboardEvent, row: number): void => {
    const text = event.clipboardData.getData('text/plain');
    if (isCircle || isOpen || !/[\t\r\n]/.test(text.trim())) return;
    event.preventDefault();
    const merged = (pasted: Vertex[]): Vertex[] => [
      ...loop.slice(0, row),
      ...pasted,
      ...(pasted.length < 3 ? loop.slice(row + pasted.length) : []),
    ];
    pasteVertices(text, (pasted) => attempt((model) => replaceLoop(model, path, merged(pasted))));
  };
  return (
    <table className="loop">
      {!isCircle && !isOpen && (
        <caption>
          {rows.length > MOST_ROWS
            ? `${MOST_ROWS} of ${rows.length} vertices, around the selected one.`
            : 'Takes rows pasted from a spreadsheet.'}
        </caption>
      )}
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
        {[...rows.entries()].slice(first, first + MOST_ROWS).map(([row, values]) => (
          <tr
            key={row}
            className={row === selected ? 'selected' : undefined}
            onPaste={(event) => paste(event, row)}
            onPointerEnter={() => useWorkspace.setState({ hovered: isCircle ? path : [...path, row] })}
            onPointerLeave={() => useWorkspace.setState({ hovered: [] })}
          >
            <th>{isCircle ? '' : row}</th>
            {columns.map((name, column) => (
              <td key={name}>
                <NumberInput
                  label={`${name} of ${isCircle ? 'the circle' : `vertex ${row}`}`}
                  value={values[column] ?? (isSpatial ? 0 : undefined)}
                  unit={name === 'bulge' ? 'none' : 'length'}
                  onChange={(value) =>
                    attempt((model) =>
                      isSpatial
                        ? changedInSpace(model, values, column, value)
                        : changed(model, path, loop, row, column, value),
                    )
                  }
                />
              </td>
            ))}
            {!isCircle && (
              <td>
                <ActionButton
                  action={{
                    label: `Delete vertex ${row}`,
                    icon: X,
                    perform: () => attempt((model) => without(model, [[...path, row]])),
                  }}
                />
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
