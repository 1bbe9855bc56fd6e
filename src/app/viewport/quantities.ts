import type { DisplayMesh, FieldInfo, Frame } from '../../core/results/frame';

/** A scalar that can be contoured. */
export interface Quantity {
  readonly id: string;
  readonly label: string;
  readonly field: FieldInfo;
  /** From the components of one node or cell, which start at `at`. */
  read(values: Float32Array, at: number): number;
}

const SYMBOLS: Record<string, string> = {
  stress: 'σ',
  strain: 'ε',
  displacement: 'u',
  bendingMoment: 'm',
  shearForce: 'q',
  curvature: 'χ',
  coupleStress: 'μ',
};

/** A layer's stress is a stress like any other. */
const kindOf = ({ name, layer, unit }: FieldInfo): string => (layer && unit === 'stress' ? 'stress' : name);

/** The principal values of a tensor, and von Mises's stress. In a plane body, they are the two in its plane. */
function invariants(field: FieldInfo): [string, string, Quantity['read']][] {
  const [xx, yy, zz, xy, yz, xz] = ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'].map((name): Quantity['read'] => {
    const c = field.components.indexOf(name);
    const share = ['strain', 'curvature'].includes(field.name) && name[0] !== name[1] ? 1 / 2 : 1;
    return c < 0 ? () => 0 : (v, at) => share * v[at + c];
  });
  const vonMises: Quantity['read'] = (v, at) => {
    const [a, b, c] = [xx(v, at), yy(v, at), zz(v, at)];
    return Math.sqrt(
      ((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2) / 2 + 3 * (xy(v, at) ** 2 + yz(v, at) ** 2 + xz(v, at) ** 2),
    );
  };
  const inPlane =
    (sign: number): Quantity['read'] =>
    (v, at) =>
      (xx(v, at) + yy(v, at)) / 2 + sign * Math.sqrt((xx(v, at) - yy(v, at)) ** 2 / 4 + xy(v, at) ** 2);
  // By the Lode angle.
  const inSpace =
    (rank: number): Quantity['read'] =>
    (v, at) => {
      const [mean, q] = [(xx(v, at) + yy(v, at) + zz(v, at)) / 3, vonMises(v, at)];
      const [a, b, c, d, e, f] = [
        xx(v, at) - mean,
        yy(v, at) - mean,
        zz(v, at) - mean,
        xy(v, at),
        yz(v, at),
        xz(v, at),
      ];
      const J3 = a * b * c + 2 * d * e * f - a * e * e - b * f * f - c * d * d;
      const angle = Math.acos(Math.max(-1, Math.min(1, (13.5 * J3) / q ** 3 || 0))) / 3;
      return mean + (2 / 3) * q * Math.cos(angle - (2 * Math.PI * rank) / 3);
    };
  const symbol = SYMBOLS[kindOf(field)] ?? '';
  const reads = field.components.includes('xz')
    ? { major: inSpace(0), middle: inSpace(1), minor: inSpace(2) }
    : { major: inPlane(1), minor: inPlane(-1) };
  const principal = Object.entries(reads).map(([id, read], i): [string, string, Quantity['read']] => [
    id,
    `${symbol}${'₁₂₃'[i]} (${id})`,
    read,
  ]);
  return kindOf(field) === 'stress' ? [...principal, ['von-mises', 'von Mises', vonMises]] : principal;
}

export function quantitiesOf(field: FieldInfo): Quantity[] {
  const { name, label, components } = field;
  const symbol = (component: string): string =>
    name === 'strain' && component[0] !== component[1] ? 'γ' : (SYMBOLS[kindOf(field)] ?? '');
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
    label: `${label} ${part}`.trim() + (field.layer ? `, ${field.layer.replace(/ \(.*/s, '').toLowerCase()}` : ''),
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

function valuesOf({ field, read }: Quantity, frame: Frame, name = field.name): Float32Array {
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
