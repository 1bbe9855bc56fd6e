import { totalWeight } from '../../mesh/places/sites';
import { supportAxes } from '../restraints';
import type { LinearForm } from './constraints';
import type { Discretisation } from './discretisation';

/** The stiffness of the spring supports, by row and column. Each is spread evenly over its place. */
export function springStiffness({ specimen: { model, places }, interpolate }: Discretisation): Map<number, LinearForm> {
  const rows = new Map<number, LinearForm>();
  model.supports.forEach((support, s) => {
    if (!support.spring) return;
    const axes = supportAxes(model, support);
    const moduli = axes.map((_, i) =>
      axes.map((_, j) => axes.reduce((sum, axis, k) => sum + (support.spring?.[k] ?? 0) * axis[i] * axis[j], 0)),
    );
    const sites = places.select(support.on, ['supports', s, 'on']).sites();
    const total = totalWeight(sites);
    for (const site of sites) {
      const { unknowns, values } = interpolate(site);
      const terms = unknowns.flatMap((first, a) =>
        Math.abs(values[a]) > 1e-12 ? axes.map((_, field) => [first + field, field, values[a]]) : [],
      );
      for (const [unknown, i, left] of terms) {
        const row = rows.get(unknown) ?? new Map<number, number>();
        for (const [column, j, right] of terms)
          row.set(column, (row.get(column) ?? 0) + (site.weight / total) * left * moduli[i][j] * right);
        rows.set(unknown, row);
      }
    }
  });
  return rows;
}

export function setSpringForces(springs: Map<number, LinearForm>, u: Float64Array, forces: Float64Array): Float64Array {
  forces.fill(0);
  for (const [row, form] of springs) for (const [column, stiffness] of form) forces[row] += stiffness * u[column];
  return forces;
}
