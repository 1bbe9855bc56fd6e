import type { Crack } from '../../core/results/frame';
import type { Point } from '../../model/geometry';
import type { Palette } from '../store/theme';
import type { Camera } from './camera';
import { ageColours } from './colours';
import { deformedNode } from './deformed';
import type { ResultView } from './result-view';
import { Sketch } from './sketch';

const AGE_SHADES = 24;
/** Material parts from this damage on. */
const BROKEN = 0.9;

export const pointsOf = ({ positions, openings }: Crack): Point[] =>
  Array.from(openings, (_, i) => [positions[3 * i], positions[3 * i + 1]]);

/** A crack's line on the deformed body: its middle, or with a `side` of ±1 one of its faces. */
function faceOf(crack: Crack, magnification: number, side: number): Point[] {
  const points = pointsOf(crack);
  return points.map(([x, y], i) => {
    const [before, after] = [points[Math.max(0, i - 1)], points[Math.min(points.length - 1, i + 1)]];
    const length = Math.hypot(after[0] - before[0], after[1] - before[1]) || 1;
    const [tx, ty] = [(after[0] - before[0]) / length, (after[1] - before[1]) / length];
    const [opening, sliding] = [(side * crack.openings[i]) / 2, (side * (crack.slidings?.[i] ?? 0)) / 2];
    return [
      x + magnification * (crack.displacements[3 * i] - opening * ty + sliding * tx),
      y + magnification * (crack.displacements[3 * i + 1] + opening * tx + sliding * ty),
    ];
  });
}

const linesOf = ({ frame }: ResultView): Crack[] => frame.cracks?.filter(({ triangles }) => !triangles) ?? [];

/** Each crack as wide as it has opened, on the scale of the deformation. */
export function openCracks(view: ResultView, camera: Camera, colour: string): Sketch {
  const sketch = new Sketch(camera, colour);
  for (const crack of linesOf(view)) {
    const [left, right] = [1, -1].map((side) => faceOf(crack, view.magnification, side).map((p) => sketch.at(p)));
    for (let i = 1; i < left.length; i++) sketch.fill([left[i - 1], left[i], right[i], right[i - 1]]);
    for (const face of [left, right]) sketch.stroke(face, 1.2);
  }
  return sketch;
}

export function cracksByAge(view: ResultView, camera: Camera, casing: string): Sketch[] {
  const under = new Sketch(camera, casing);
  const shades = Array.from({ length: AGE_SHADES }, (_, i) => new Sketch(camera, ageColours(i / (AGE_SHADES - 1))));
  for (const crack of linesOf(view)) {
    const line = faceOf(crack, view.magnification, 0).map((p) => under.at(p));
    under.stroke(line, 7);
    for (let i = 1; i < line.length; i++) {
      const age = (crack.formed?.[i] ?? view.step) / Math.max(1, view.run.steps.length - 1);
      shades[Math.round(age * (AGE_SHADES - 1))].stroke([line[i - 1], line[i]], 4.5);
    }
  }
  return [under, ...shades];
}

/** A dash along the smeared crack of each cell, as long as its damage. */
export function crackDashes(view: ResultView, field: string, camera: Camera, colour: string): Sketch {
  const sketch = new Sketch(camera, colour);
  const { starts, items } = view.display.cells;
  const normals = view.frame.fields[field];
  for (let cell = 0; 2 * cell < normals.length; cell++) {
    const [nx, ny] = [normals[2 * cell], normals[2 * cell + 1]];
    if (!nx && !ny) continue;
    const corners = Array.from(items.subarray(starts[cell], starts[cell + 1]), (node) =>
      sketch.at(deformedNode(view, node)),
    );
    const [x, y] = [0, 1].map((k) => corners.reduce((sum, corner) => sum + corner[k], 0) / corners.length);
    const half = 0.6 * Math.hypot(corners[0][0] - x, corners[0][1] - y);
    sketch.stroke([[x + half * ny, y - half * nx], [x - half * ny, y + half * nx]], 1.2); // prettier-ignore
  }
  return sketch;
}

/**
 * The gaps between the pieces. A broken triangle is cut through the middles of its two most stretched sides, and each
 * half moves with its own nodes, so a gap is as wide as the crack has opened and not as wide as the element.
 */
export function gaps(view: ResultView, camera: Camera, palette: Palette): Sketch[] {
  const [gap, faces] = [new Sketch(camera, palette.canvas), new Sketch(camera, palette.ink)];
  const { triangles, triangleCells, positions, elements } = view.display;
  const { damage } = view.frame.fields;
  if (damage?.length !== elements.length) return [openCracks(view, camera, palette.canvas)];
  for (let t = 0; t < triangleCells.length; t++) {
    if (!(damage[triangleCells[t]] >= BROKEN)) continue;
    const nodes = [...triangles.subarray(3 * t, 3 * t + 3)];
    /** The middle of the side from a to b, as it moves with a. */
    const middle = (a: number, b: number): Point =>
      gap.at(deformedNode(view, a).map((x, k) => x + (positions[3 * b + k] - positions[3 * a + k]) / 2));
    const parting = nodes.map((_, c) => {
      const [p, q] = [middle(nodes[(c + 1) % 3], nodes[(c + 2) % 3]), middle(nodes[(c + 2) % 3], nodes[(c + 1) % 3])];
      return Math.hypot(p[0] - q[0], p[1] - q[1]);
    });
    const lone = parting.indexOf(Math.min(...parting));
    const [a, b, c] = [0, 1, 2].map((k) => nodes[(lone + k) % 3]);
    const corners = [middle(a, b), middle(a, c), middle(c, a), middle(b, a)];
    gap.fill(corners);
    // Wipes out the lines of the mesh and of the outline that span the gap.
    for (const side of [[corners[1], corners[2]], [corners[3], corners[0]]]) gap.stroke(side, 2); // prettier-ignore
    for (const face of [corners.slice(0, 2), corners.slice(2)]) faces.stroke(face, 1.2);
  }
  return [gap, faces];
}
