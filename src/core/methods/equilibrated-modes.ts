import { exponentsUpTo } from '../linalg/polynomials';

/** The pairs of axes of the components of a stress, in the plane and in a solid. */
export const PAIRS: Record<number, [number, number][]> = {
  2: [[0, 0], [1, 1], [0, 1]],
  3: [[0, 0], [1, 1], [2, 2], [0, 1], [0, 2], [1, 2]],
}; // prettier-ignore

/** A stress field, as monomials in some of its components. */
export type Mode = { component: number; coefficient: number; exponents: number[] }[];

/**
 * A basis of the stresses up to a degree that have no divergence: any shear, with the normal stresses that balance it, and
 * any normal stress that is constant along its own axis.
 */
export function stressModes(dimension: number, degree: number): Mode[] {
  return PAIRS[dimension].flatMap(([i, j], component) =>
    exponentsUpTo(dimension, degree).flatMap((exponents): Mode[] => {
      const own = { component, coefficient: 1, exponents };
      if (i === j) return exponents[i] ? [] : [[own]];
      const balance = (along: number, across: number): Mode =>
        exponents[across]
          ? [
              {
                component: along,
                coefficient: -exponents[across] / (exponents[along] + 1),
                exponents: exponents.map((e, k) => e + Number(k === along) - Number(k === across)),
              },
            ]
          : [];
      return [[own, ...balance(i, j), ...balance(j, i)]];
    }),
  );
}
