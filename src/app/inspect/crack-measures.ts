import type { Crack } from '../../core/results/frame';

const pointOf = ({ positions }: Crack, i: number): number[] => [...positions.subarray(3 * i, 3 * i + 3)];
const between = (a: number[], b: number[]): number[] => b.map((x, k) => x - a[k]);

/** How far each point of a line is from its start. */
export function distancesAlong(crack: Crack): number[] {
  let along = 0;
  return Array.from(crack.openings, (_, i) => (along += i && Math.hypot(...between(pointOf(crack, i - 1), pointOf(crack, i))))); // prettier-ignore
}

/** The length of a line, or the area of a surface. */
export function sizeOf(crack: Crack): number {
  const { triangles } = crack;
  if (!triangles) return distancesAlong(crack).at(-1) ?? 0;
  let area = 0;
  for (let t = 0; t < triangles.length; t += 3) {
    const [u, v] = [1, 2].map((c) => between(pointOf(crack, triangles[t]), pointOf(crack, triangles[t + c])));
    area += Math.hypot(u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]) / 2;
  }
  return area;
}

export const tipOf = (crack: Crack): number[] => pointOf(crack, crack.openings.length - 1).slice(0, 2);

export const widestOpening = ({ openings }: Crack): number => openings.reduce((a, b) => Math.max(a, b), 0);
