import type { DisplayMesh, FieldInfo, Frame } from '../../core/results/frame';

/** A scalar that can be contoured. */
export interface Quantity {
  readonly id: string;
  readonly label: string;
  readonly field: FieldInfo;
  /** From the components of one node or cell, which start at `at`. */
  read(values: Float32Array, at: number): number;
}

const SYMBOLS: Record<string, string> = { stress: 'σ', strain: 'ε', displacement: 'u' };

/** The principal values of a plane tensor, and von Mises's stress. */
function invariants(field: FieldInfo): [string, string, Quantity['read']][] {
  const [xx, yy, zz, xy] = ['xx', 'yy', 'zz', 'xy'].map((name) => field.components.indexOf(name));
  const shear = field.name === 'strain' ? 1 / 2 : 1;
  const principal =
    (sign: number): Quantity['read'] =>
    (v, at) =>
      (v[at + xx] + v[at + yy]) / 2 + sign * Math.hypot((v[at + xx] - v[at + yy]) / 2, shear * v[at + xy]);
  const vonMises: Quantity['read'] = (v, at) => {
    const [a, b, c] = [v[at + xx], v[at + yy], zz < 0 ? 0 : v[at + zz]];
    return Math.sqrt(((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2) / 2 + 3 * v[at + xy] ** 2);
  };
  const symbol = SYMBOLS[field.name] ?? '';
  const both: [string, string, Quantity['read']][] = [['major', `${symbol}₁ (major)`, principal(1)], ['minor', `${symbol}₂ (minor)`, principal(-1)]]; // prettier-ignore
  return field.name === 'stress' ? [...both, ['von-mises', 'von Mises', vonMises]] : both;
}

export function quantitiesOf(field: FieldInfo): Quantity[] {
  const { name, label, components } = field;
  const symbol = (component: string): string =>
    name === 'strain' && component[0] !== component[1] ? 'γ' : (SYMBOLS[name] ?? '');
  const own = components.map((component, c): [string, string, Quantity['read']] => [
    component,
    component && symbol(component) + component,
    (v, at) => v[at + c],
  ]);
  const magnitude: Quantity['read'] = (v, at) => Math.sqrt(components.reduce((sum, _, c) => sum + v[at + c] ** 2, 0));
  const derived: typeof own = components.includes('xy')
    ? invariants(field)
    : components.includes('x')
      ? [['magnitude', 'magnitude', magnitude]]
      : [];
  return [...derived, ...own].map(([id, part, read]) => ({
    id: id ? `${name}.${id}` : name,
    label: `${label} ${part}`.trim(),
    field,
    read,
  }));
}

/** What the user chooses from. A field's unsmoothed twin is reached through it. */
export const quantitiesIn = (fields: readonly FieldInfo[]): Quantity[] =>
  fields.filter(({ name }) => !fields.some(({ unsmoothed }) => unsmoothed === name)).flatMap(quantitiesOf);

/** A quantity's values in one frame. */
export interface Contour {
  readonly on: FieldInfo['on'];
  readonly values: Float32Array;
}

export function valuesOf({ field, read }: Quantity, frame: Frame, name = field.name): Float32Array {
  const source = frame.fields[name];
  const width = field.components.length;
  if (width === 1) return source;
  const values = new Float32Array(source.length / width);
  for (let i = 0; i < values.length; i++) values[i] = read(source, width * i);
  return values;
}

/** Each section has nodes of its own, so this never mixes two materials. */
function meansAtNodes({ cells: { starts, items }, positions }: DisplayMesh, values: Float32Array): Float32Array {
  const [sums, counts] = [new Float32Array(positions.length / 3), new Int32Array(positions.length / 3)];
  for (let cell = 0; cell < values.length; cell++) {
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      sums[items[i]] += values[cell];
      counts[items[i]]++;
    }
  }
  return sums.map((sum, node) => sum / (counts[node] || 1));
}

/** With `smoothed` left out, the field is as the frame has it. */
export function contourOf(quantity: Quantity, frame: Frame, display: DisplayMesh, smoothed?: boolean): Contour {
  const { on, unsmoothed } = quantity.field;
  if (smoothed === false && unsmoothed) return { on: 'cells', values: valuesOf(quantity, frame, unsmoothed) };
  const values = valuesOf(quantity, frame);
  return smoothed && on === 'cells' ? { on: 'nodes', values: meansAtNodes(display, values) } : { on, values };
}
