import type { DisplayMesh } from '../../../core/results/frame';
import { emptyFigure, type Figure } from './surface';

const STEP = 5;

/** The body that some cells of an axisymmetric mesh sweep about the y axis, with its two cut faces. */
export function revolvedBody(
  display: DisplayMesh,
  degrees: number,
  includes: (cell: number) => boolean = () => true,
): Figure {
  const { triangles, triangleCells, positions } = display;
  const figure = emptyFigure();
  const steps = Math.ceil(degrees / STEP);
  const angles = Array.from({ length: steps + 1 }, (_, i) => (i * degrees * Math.PI) / (180 * steps));
  const cuts = degrees < 360 ? [0, angles[steps]] : [];

  const rim = new Map<string, { a: number; b: number; cell: number }>();
  triangleCells.forEach((cell, i) => {
    if (!includes(cell)) return;
    const nodes = [...triangles.subarray(3 * i, 3 * i + 3)];
    for (const angle of cuts) for (const node of nodes) figure.triangles.add(node, cell, -1, angle);
    nodes.forEach((a, k) => {
      const b = nodes[(k + 1) % 3];
      if (!rim.delete(`${b} ${a}`)) rim.set(`${a} ${b}`, { a, b, cell });
    });
  });
  const heading = (a: number, b: number): number =>
    Math.atan2(positions[3 * b + 1] - positions[3 * a + 1], positions[3 * b] - positions[3 * a]);
  const leaving = new Map([...rim.values()].map(({ a, b }) => [a, heading(a, b)]));
  for (const { a, b, cell } of rim.values()) {
    const isCorner = Math.cos(heading(a, b) - (leaving.get(b) ?? 0)) < 0.8;
    angles.slice(1).forEach((to, i) => {
      const from = angles[i];
      for (const [node, angle] of [[a, from], [b, from], [b, to], [a, from], [b, to], [a, to]]) figure.triangles.add(node, cell, -1, angle); // prettier-ignore
      if (isCorner) for (const angle of [from, to]) figure.outline.add(b, cell, -1, angle);
    });
  }
  for (const angle of cuts)
    for (const lines of ['edges', 'outline'] as const)
      for (const node of display[lines]) figure[lines].add(node, 0, -1, angle);
  return figure;
}
