import type { Frame, Overlay } from '../../core/results/frame';
import type { Point } from '../../model/geometry';
import type { Model } from '../../model/model';
import { unitLabel } from '../../model/units';
import type { View } from '../../model/view';
import { formatNumber } from '../../model/wording';
import type { Palette } from '../store/theme';
import { diagramLabels } from '../structures/diagram';
import { toDrawing, type Camera } from './camera';
import { deformed, deformedNode } from './deformed';
import { interpolate, locate } from './locate';
import type { ResultView } from './result-view';
import { Sketch } from './sketch';

const DIRECTION_PIXELS = 24;

/** Crosses on a grid of the screen: tension and compression, as long as the root of their size. */
export function principalDirections(view: ResultView, camera: Camera, palette: Palette): Sketch[] {
  const name = view.quantity.field.name === 'strain' ? 'strain' : view.frame.fields.stress ? 'stress' : 'bendingMoment';
  const components = view.run.header.fields.find((field) => field.name === name)?.components ?? [];
  if (!components.includes('xy')) return [];
  const crosses: { at: Point; angle: number; sizes: number[] }[] = [];
  const [casing, tension, compression] = [palette.bare, palette.load, palette.accent].map((c) => new Sketch(camera, c));
  const [columns, rows] = [camera.width, camera.height].map((size) => Math.ceil(size / 2 / DIRECTION_PIXELS));
  for (let i = -columns; i <= columns; i++) {
    for (let j = -rows; j <= rows; j++) {
      const point = toDrawing(camera, [i * DIRECTION_PIXELS, j * DIRECTION_PIXELS]);
      const spot = locate(view.display, point);
      if (!spot.isInside) continue;
      const [xx, yy, xy] = ['xx', 'yy', 'xy'].map((component) =>
        interpolate(spot, view.frame.fields[name], components.length, components.indexOf(component)),
      );
      const shear = name === 'strain' ? xy / 2 : xy;
      const sizes = [1, -1].map((sign) => (xx + yy) / 2 + sign * Math.hypot((xx - yy) / 2, shear));
      crosses.push({ at: casing.at(deformed(view, point)), angle: Math.atan2(2 * shear, xx - yy) / 2, sizes });
    }
  }
  const largest = crosses.reduce((most, { sizes }) => Math.max(most, sizes[0], -sizes[1]), 0);
  for (const { at, angle, sizes } of largest ? crosses : []) {
    sizes.forEach((size, k) => {
      const half = 0.5 * DIRECTION_PIXELS * Math.sqrt(Math.abs(size) / largest);
      const [x, y] = [half * Math.cos(angle + (k * Math.PI) / 2), half * Math.sin(angle + (k * Math.PI) / 2)];
      const arm: Point[] = [[at[0] - x, at[1] - y], [at[0] + x, at[1] + y]]; // prettier-ignore
      if (half < 1.5) return;
      casing.stroke(arm, 2.8);
      (size > 0 ? tension : compression).stroke(arm, 1.5);
    });
  }
  return [casing, compression, tension];
}

export function overlaySketch(view: ResultView, overlay: Overlay, camera: Camera, colour: string): Sketch {
  const { positions, displacements, lines } = overlay;
  const sketch = new Sketch(camera, colour);
  const points = Array.from({ length: positions.length / 3 }, (_, i) => {
    const point = [positions[3 * i], positions[3 * i + 1]];
    const own = displacements && point.map((x, k) => x + view.magnification * displacements[3 * i + k]);
    return sketch.at(own ?? deformed(view, point));
  });
  // What is always there stays in the background.
  const r = overlay.isUsual ? 1.8 : 3.5;
  if (lines) for (let i = 0; i < lines.length; i += 2) sketch.stroke([points[lines[i]], points[lines[i + 1]]], 1);
  else for (const [x, y] of points) sketch.fill([[x - r, y], [x, y - r], [x + r, y], [x, y + r]]); // prettier-ignore
  return sketch;
}

/** Text beside a point of the drawing. */
export interface Label {
  readonly at: Point;
  /** The same point on the undeformed body, with its z in a solid. */
  readonly place: readonly number[];
  readonly text: string;
  /** A force there, to be drawn as an arrow. */
  readonly force?: readonly number[];
}

function extremes(view: ResultView): Label[] {
  const { values, on, display, quantity, run } = view;
  const { starts, items } = display.cells;
  return (['min', 'max'] as const).map((kind) => {
    const sign = kind === 'max' ? 1 : -1;
    const i = values.reduce((best, value, k) => (sign * value > sign * values[best] ? k : best), 0);
    const nodes = on === 'nodes' ? [i] : [...items.subarray(starts[i], starts[i + 1])];
    const meanOf = (at: (node: number) => number[]): number[] =>
      at(nodes[0]).map((_, k) => nodes.reduce((sum, node) => sum + at(node)[k], 0) / nodes.length);
    const text = `${kind} ${formatNumber(values[i])} ${unitLabel(quantity.field.unit, run.model.units)}`;
    const place = meanOf((node) => [...display.positions.subarray(3 * node, 3 * node + display.dimension)]);
    return { at: meanOf((node) => deformedNode(view, node)) as Point, place, text: text.trim() };
  });
}

function reactions(view: ResultView, { units }: Model): Label[] {
  const all = view.frame.reactions ?? [];
  const noise = 1e-5 * Math.max(...all.map(({ force }) => Math.hypot(...force)));
  return all.map(({ at, force }) => {
    const parts = force.map((part) => (Math.abs(part) > noise ? part : 0));
    const text = `(${parts.map((part) => formatNumber(part)).join(', ')}) ${unitLabel('force', units)}`;
    return { at: at.length > 2 ? [at[0], at[1]] : deformed(view, at), place: at, text, force: parts };
  });
}

/** The stress intensity factors beside each tip. */
export function tipLabels({ tips = [] }: Pick<Frame, 'tips'>, { units }: Model): Label[] {
  return tips.map(({ at, KI, KII }) => {
    const [opening, sliding] = [KI, KII].map((K) => formatNumber(Math.abs(K) > 1e-4 * Math.hypot(KI, KII) ? K : 0));
    const text = `KI ${opening}, KII ${sliding} ${unitLabel('stressIntensity', units)}`;
    return { at: [at[0], at[1]], place: at, text };
  });
}

export function labelsOf(view: ResultView, settings: View): Label[] {
  return [
    ...(view.display.dimension === 2 && !settings.extremes ? diagramLabels(view) : []),
    ...(settings.cracks === 'none' ? [] : tipLabels(view.frame, view.run.model)).map((label) => ({
      ...label,
      at: deformed(view, label.at),
    })),
    ...(settings.extremes ? extremes(view) : []),
    ...(settings.reactions ? reactions(view, view.run.model) : []),
  ];
}

export function labelMarks(labels: readonly Label[], camera: Camera, palette: Palette): Sketch[] {
  const [casing, rings, arrows] = [palette.bare, palette.ink, palette.support].map((c) => new Sketch(camera, c));
  const largest = Math.max(...labels.map(({ force = [] }) => Math.hypot(...force)));
  for (const { at, force } of labels) {
    const [x, y] = rings.at(at);
    const size = Math.hypot(...(force ?? []));
    if (!force) casing.ring([x, y], 5, 4);
    if (!force) rings.ring([x, y], 5, 1.5);
    if (!force || !size) continue;
    const point = (back: number, aside = 0): Point => [
      x - (back * force[0] + aside * force[1]) / size,
      y - (back * force[1] - aside * force[0]) / size,
    ];
    arrows.stroke([point(10), point(24 + (36 * size) / largest)], 3);
    arrows.fill([point(0), point(13, 6), point(13, -6)]);
  }
  return [casing, rings, arrows];
}
