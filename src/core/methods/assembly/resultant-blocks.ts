import { packLists } from '../../linalg/sparse';
import type { Rows } from '../../linalg/dense';
import type { SectionLaw } from '../../materials/sections/fibre-section';
import type { PointBlock } from './discretisation';
import { defineKinematics } from './kinematics';
import type { Term } from './structure';

/** An element whose strains are given outright, as rows over its unknowns. */
export interface ResultantElement {
  readonly cell: number;
  readonly unknowns: readonly number[];
  /** The rows of each point start with the law's strains. Any more are for the block's own use. */
  readonly points: readonly { readonly weight: number; readonly position: readonly number[]; rows(): Rows }[];
}

/** Each unknown is a shape function of its own, whose channels are the strains that it makes. */
export function resultantBlock(
  section: number,
  material: SectionLaw,
  elements: readonly ResultantElement[],
  rest: Pick<PointBlock, 'extent' | 'mass' | 'largeOperator'>,
): PointBlock {
  const channels = elements[0].points[0].rows().length;
  const pointStarts = new Int32Array(elements.length + 1);
  elements.forEach(({ points }, group) => (pointStarts[group + 1] = pointStarts[group] + points.length));
  const gradients = new Float64Array(
    channels * elements.reduce((sum, { points, unknowns }) => sum + points.length * unknowns.length, 0),
  );
  let at = 0;
  for (const { points, unknowns } of elements)
    for (const point of points) {
      const rows = point.rows();
      for (let a = 0; a < unknowns.length; a++) for (let c = 0; c < channels; c++) gradients[at++] = rows[c][a];
    }
  const positions = elements.flatMap(({ points }) => points.map(({ position }) => position));
  return {
    section,
    material,
    kinematics: defineKinematics(
      1,
      channels,
      material.components.map((_, c) => [[0, c]]),
    ),
    unknowns: packLists(elements.map(({ unknowns }) => unknowns)),
    pointStarts,
    cells: Int32Array.from(elements, ({ cell }) => cell),
    weights: Float64Array.from(elements.flatMap(({ points }) => points.map(({ weight }) => weight))),
    gradients,
    position: (_, p) => positions[p],
    band: (group, direction) => ({ width: rest.extent(group, direction), slant: 0 }),
    ...rest,
  };
}

/** Σ factor · row */
export function combination(...parts: readonly (readonly [factor: number, row: readonly number[]])[]): number[] {
  const sum = parts[0][1].map(() => 0);
  for (const [factor, row] of parts) for (let a = 0; factor && a < row.length; a++) sum[a] += factor * row[a];
  return sum;
}

/** Σ weight · row rowᵀ, by rows. */
export function outerProducts(parts: readonly (readonly [weight: number, row: readonly number[]])[]): Float64Array {
  const count = parts[0][1].length;
  const matrix = new Float64Array(count * count);
  for (const [weight, row] of parts)
    for (let a = 0; weight && a < count; a++)
      for (let b = 0; b < count; b++) matrix[count * a + b] += weight * (row[a] * row[b]);
  return matrix;
}

export function termsOf(unknowns: readonly number[], row: readonly number[]): Term[] {
  const terms: Term[] = [];
  for (let a = 0; a < unknowns.length; a++) if (row[a]) terms.push([unknowns[a], row[a]]);
  return terms;
}
