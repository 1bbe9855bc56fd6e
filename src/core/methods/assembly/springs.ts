import { totalWeight } from '../../mesh/places/sites';
import { springsOf } from '../restraints';
import type { LinearForm } from './constraints';
import type { Discretisation } from './discretisation';
import { formsAt } from './structure';

/** The stiffness of the spring supports, by row and column. Each is spread evenly over its place. */
export function springStiffness(discretisation: Discretisation): Map<number, LinearForm> {
  const { model, places } = discretisation.specimen;
  const rows = new Map<number, LinearForm>();
  model.supports.forEach((support, s) => {
    const springs = springsOf(model, support);
    if (!springs.length) return;
    const sites = places.select(support.on, ['supports', s, 'on']).sites();
    const total = totalWeight(sites);
    for (const site of sites) {
      const forms = formsAt(discretisation, site);
      for (const { direction, stiffness } of springs) {
        const terms = forms.flatMap((form, field) =>
          form.flatMap(([unknown, value]) =>
            Math.abs(direction[field] * value) > 1e-12 ? [[unknown, direction[field] * value]] : [],
          ),
        );
        for (const [unknown, left] of terms) {
          const row = rows.get(unknown) ?? new Map<number, number>();
          for (const [column, right] of terms)
            row.set(column, (row.get(column) ?? 0) + (site.weight / total) * stiffness * (left * right));
          rows.set(unknown, row);
        }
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
