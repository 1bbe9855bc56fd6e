import type { NodeFunction } from '../../core/results/node-function';
import { COLOURS } from '../viewport/colours';

const SHADES = 24;

export interface Facet {
  /** x, y and the function's value at each corner. */
  readonly corners: readonly (readonly number[])[];
  readonly colour: string;
}

/** The triangles of a function, red where it is positive and blue where it is negative, with its extreme values. */
export function facetsOf({ triangles }: NodeFunction): { facets: Facet[]; least: number; most: number } {
  const values = triangles.filter((_, i) => i % 3 === 2);
  const [least, most] = [values.reduce((a, b) => Math.min(a, b), 0), values.reduce((a, b) => Math.max(a, b), 0)];
  const facets = Array.from({ length: triangles.length / 9 }, (_, t) => {
    const corners = [0, 3, 6].map((k) => [...triangles.subarray(9 * t + k, 9 * t + k + 3)]);
    const share = corners.reduce((sum, corner) => sum + corner[2], 0) / (3 * Math.max(most, -least));
    // The root brings out the faint rim, where the support ends.
    const shade = Math.round(SHADES * Math.sign(share) * Math.sqrt(Math.abs(share))) / SHADES;
    return { corners, colour: COLOURS['blue-red'].map((1 + shade) / 2) };
  });
  return { facets, least, most };
}
