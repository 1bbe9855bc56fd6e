import type { FieldInfo, Frame } from '../../core/results/frame';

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
    id: `${name}.${id}`,
    label: `${label} ${part}`.trim(),
    field,
    read,
  }));
}

export function valuesOf({ field, read }: Quantity, frame: Frame): Float32Array {
  const source = frame.fields[field.name];
  const width = field.components.length;
  const values = new Float32Array(source.length / width);
  for (let i = 0; i < values.length; i++) values[i] = read(source, width * i);
  return values;
}
