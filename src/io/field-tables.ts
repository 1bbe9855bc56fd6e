import { listAt } from '../core/linalg/sparse';
import type { DisplayMesh, FieldInfo, Frame } from '../core/results/frame';
import { unitLabel, type Dimension, type UnitSystem } from '../model/units';
import { csvRow } from './csv';

/** A frame's fields on nodes, or those on cells, as CSV. A cell's position is the mean of its nodes. */
export function fieldTable(
  header: { readonly display: DisplayMesh; readonly fields: readonly FieldInfo[] },
  frame: Frame,
  on: FieldInfo['on'],
  units: UnitSystem,
): string {
  const { dimension, positions, cells, cellSections } = frame.display ?? header.display;
  const fields = header.fields.filter((field) => field.on === on && frame.fields[field.name]);
  const titled = (name: string, unit: Dimension): string =>
    unitLabel(unit, units) ? `${name} [${unitLabel(unit, units)}]` : name;
  const axes = [0, 1, 2].slice(0, dimension);
  const rows = [
    csvRow([
      ...(on === 'nodes' ? ['node'] : ['cell', 'section']),
      ...axes.map((k) => titled('xyz'[k], 'length')),
      ...fields.flatMap(({ name, unit, components }) =>
        components.map((part) => titled(part ? `${name}.${part}` : name, unit)),
      ),
    ]),
  ];
  const count = on === 'nodes' ? positions.length / 3 : cellSections.length;
  for (let i = 0; i < count; i++) {
    const nodes = on === 'nodes' ? [i] : [...listAt(cells, i)];
    const position = axes.map((k) => nodes.reduce((sum, node) => sum + positions[3 * node + k], 0) / nodes.length);
    // Fields are stored with seven digits.
    const values = fields.flatMap(({ name, components }) =>
      components.map((_, c) => Number(frame.fields[name][components.length * i + c].toPrecision(7))),
    );
    rows.push(csvRow([i, ...(on === 'cells' ? [cellSections[i]] : []), ...position, ...values]));
  }
  return rows.join('');
}
