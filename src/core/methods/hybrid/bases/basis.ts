import { addScaled, scale } from '../../../linalg/vector';
import { gaussLine, type Quadrature } from '../../../mesh/shapes/quadrature';

/** Functions that are orthonormal on [−1, 1]. */
export interface Basis {
  readonly count: number;
  /** It integrates their products with each other and with low powers. */
  readonly rule: Quadrature;
  /** A rule for loads, where the other has too many points. */
  readonly sampling?: Quadrature;
  /** Where they jump. There they take the mean of both sides, and their slopes are pulses. */
  readonly jumps?: readonly number[];
  values(x: number): Float64Array;
  slopes(x: number): Float64Array;
}

/** Elements are sampled at the same few places again and again. */
export function remembered(compute: (x: number) => Float64Array): (x: number) => Float64Array {
  const known = new Map<number, Float64Array>();
  return (x) => known.get(x) ?? (known.set(x, compute(x)).get(x) as Float64Array);
}

/** Gauss points in each of some equal cells. */
export const compositeRule = (cells: number, points: number): Quadrature =>
  Array.from({ length: cells }, (_, c) =>
    gaussLine(points).map(({ xi: [x], weight }) => ({ xi: [(2 * c + 1 + x) / cells - 1], weight: weight / cells })),
  ).flat();

/** Orthonormal combinations of functions, by Gram and Schmidt's process, which is done twice for sets as redundant as these. */
export function orthonormalised(raw: Basis): Basis {
  const { count, rule } = raw;
  const samples = rule.map(({ xi: [x] }) => raw.values(x));
  // Each column is a function at the points, followed by its recipe.
  const columns: Float64Array[] = [];
  const product = (a: Float64Array, b: Float64Array): number =>
    rule.reduce((sum, { weight }, p) => sum + weight * a[p] * b[p], 0);
  for (let i = 0; i < count; i++) {
    const column = new Float64Array(rule.length + count);
    samples.forEach((values, p) => (column[p] = values[i]));
    column[rule.length + i] = 1;
    for (const other of [...columns, ...columns]) addScaled(column, -product(column, other), other);
    scale(column, 1 / Math.sqrt(product(column, column)));
    columns.push(column);
  }
  const combine = (values: Float64Array): Float64Array =>
    Float64Array.from(columns, (column) => values.reduce((sum, value, i) => sum + value * column[rule.length + i], 0));
  return {
    ...raw,
    values: remembered((x) => combine(raw.values(x))),
    slopes: remembered((x) => combine(raw.slopes(x))),
  };
}

const mirrors = new WeakMap<Basis, Basis>();

/** The functions of a side, as an element sees them that runs against it. */
export function mirrored(basis: Basis): Basis {
  const mirror = mirrors.get(basis) ?? {
    ...basis,
    values: (x) => basis.values(-x),
    slopes: (x) => basis.slopes(-x).map((slope) => -slope),
  };
  mirrors.set(basis, mirror);
  return mirror;
}

/** The products of some bases' functions at a point. The last basis counts fastest. */
export function tensorValues(bases: readonly Basis[], xi: readonly number[]): Float64Array {
  let product: Float64Array = Float64Array.of(1);
  bases.forEach((basis, axis) => {
    const values = basis.values(xi[axis]);
    const next = new Float64Array(product.length * values.length);
    for (let i = 0, at = 0; i < product.length; i++)
      for (let j = 0; j < values.length; j++) next[at++] = product[i] * values[j];
    product = next;
  });
  return product;
}
