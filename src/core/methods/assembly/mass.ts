import type { MaterialParameters } from '../../../model/material';
import { spaceOf } from '../../../model/spaces';
import { entryIndex, listAt, type Pattern } from '../../linalg/sparse';
import { totalWeight, type Site } from '../../mesh/places/sites';
import type { Specimen } from '../specimen';
import type { Discretisation } from './discretisation';
import { fieldIn } from './structure';

/** What a material has per volume: its density, or its viscous damping. */
export type Density = (material: MaterialParameters) => number;

/** Σ weight · Nₐ N_b for each of a group's `fields`, by rows, from the values N of its shape functions at some points. */
export function shapeProducts(
  fields: number,
  points: readonly { weight: number; values: readonly number[] }[],
): Float64Array {
  const count = fields * points[0].values.length;
  const matrix = new Float64Array(count * count);
  for (const { weight, values } of points) {
    for (let a = 0; a < values.length; a++) {
      for (let b = 0; b < values.length; b++) {
        const product = weight * (values[a] * values[b]);
        for (let f = 0; f < fields; f++) matrix[count * (fields * a + f) + fields * b + f] += product;
      }
    }
  }
  return matrix;
}

/** The fields of a shape function that are translations, by the names of their axes. */
export const translationsOf = ({ model }: Specimen): [axis: string, field: number][] =>
  spaceOf(model).unknowns.flatMap(([kind, axis], field): [string, number][] => (kind === 'u' ? [[axis, field]] : []));

/** The point masses, shared out among the sites of their places. */
export const massSites = ({ model, places }: Specimen): { site: Site; mass: number }[] =>
  (model.masses ?? []).flatMap(({ on, mass }, i) => {
    const sites = places.select(on, ['masses', i, 'on']).sites();
    const total = totalWeight(sites);
    return sites.map((site) => ({ site, mass: (mass * site.weight) / total }));
  });

/**
 * Hinton, Rock and Zienkiewicz (1976): the diagonal, scaled to keep the mass along each axis. Sums of rows can be negative.
 * `axes` has the field of each unknown that is a translation, and −1 for the others, which take the mean of the scales.
 */
function lump(matrix: Float64Array, axes: readonly number[]): void {
  const count = axes.length;
  const scaleOf = (axis: number): number => {
    let [whole, diagonal] = [0, 0];
    for (let a = 0; a < count; a++) {
      if (axes[a] < 0 || (axis >= 0 && axes[a] !== axis)) continue;
      diagonal += matrix[count * a + a];
      for (let b = 0; b < count; b++) if (axes[b] === axes[a]) whole += matrix[count * a + b];
    }
    return diagonal && whole / diagonal;
  };
  const scales = new Map([...new Set(axes)].map((axis) => [axis, scaleOf(axis)]));
  for (let k = 0; k < matrix.length; k++) matrix[k] *= k % (count + 1) ? 0 : (scales.get(axes[k / (count + 1)]) ?? 0);
}

/** ∫ density · NᵀN, and the point masses if they are asked for, in the order of the pattern. */
export function assembleMass(
  discretisation: Discretisation,
  pattern: Pattern,
  density: Density,
  { lumped, withPoints }: { lumped: boolean; withPoints: boolean },
): Float64Array {
  const { specimen, blocks, structure } = discretisation;
  const values = new Float64Array(pattern.items.length);
  const translations = translationsOf(specimen).map(([, field]) => field);
  const add = (unknowns: ArrayLike<number>, matrix: Float64Array, fieldOf: (a: number) => number): void => {
    const count = unknowns.length;
    if (lumped)
      lump(
        matrix,
        Array.from(unknowns, (_, a) => (translations.includes(fieldOf(a)) ? fieldOf(a) : -1)),
      );
    for (let a = 0; a < count; a++) {
      for (let b = 0; b < count; b++)
        if (matrix[count * a + b]) values[entryIndex(pattern, unknowns[a], unknowns[b])] += matrix[count * a + b];
    }
  };
  for (const block of blocks) {
    for (let group = 0; block.mass && group < block.cells.length; group++) {
      const unknowns = listAt(block.unknowns, group);
      add(unknowns, block.mass(group, density), (a) =>
        structure ? fieldIn(discretisation, unknowns[a]) : a % block.kinematics.fields,
      );
    }
  }
  for (const { site, mass } of withPoints ? massSites(specimen) : []) {
    const { unknowns, values: all } = discretisation.interpolate(site);
    // Rounding would give a trace of mass to unknowns that have none.
    const shares = all.map((value) => (Math.abs(value) > 1e-9 ? value : 0));
    const moved = unknowns.flatMap((first) => translations.map((field) => first + field));
    add(
      moved,
      shapeProducts(translations.length, [{ weight: mass, values: shares }]),
      (a) => translations[a % translations.length],
    );
  }
  return values;
}
