import { meanOf, radiusOf, type SmoothCriterion } from './criterion';

/** f = slope · ‖s‖ + friction · p, and a potential with `dilatancy` in place of the friction. */
export function roundCone(
  slope: number,
  friction: number,
  dilatancy: number,
): Pick<SmoothCriterion, 'value' | 'differentiate' | 'associated'> {
  return {
    associated: friction === dilatancy,
    value: (stress) => slope * radiusOf(stress) + friction * meanOf(stress),
    differentiate(stress, { n, m, curvature }) {
      const p = meanOf(stress);
      const radius = radiusOf(stress);
      const inverse = radius ? 1 / radius : 0;
      for (let i = 0; i < 3; i++) {
        const e = (stress[i] - p) * inverse;
        n[i] = slope * e + friction / 3;
        m[i] = slope * e + dilatancy / 3;
        for (let j = 0; j < 3; j++)
          curvature[3 * i + j] = slope * inverse * ((i === j ? 2 : -1) / 3 - e * (stress[j] - p) * inverse);
      }
      return slope * radius + friction * p;
    },
  };
}
