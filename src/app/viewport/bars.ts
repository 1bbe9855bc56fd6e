import type { Bar } from '../../core/results/frame';
import { frameAt } from '../store/runs';
import type { Camera } from './camera';
import { COLOURS } from './colours';
import type { ResultView } from './result-view';
import { Sketch } from './sketch';

/** Compression is blue and tension red, in so many shades. */
const SHADES = 21;
export const barColours = COLOURS['blue-red'].map;

/** The largest stress of any bar, at the step on show or at the last, so that playing a run shows the stress grow. */
export function largestBarStress({ run, frame }: ResultView): number {
  const bars = [frame, frameAt(run, run.steps.length - 1)].flatMap((each) => each.bars ?? []);
  return bars.reduce((most, { stresses }) => stresses.reduce((own, x) => Math.max(own, Math.abs(x)), most), 0);
}

export interface BarPiece {
  /** On the deformed body. */
  readonly ends: readonly (readonly number[])[];
  readonly colour: string;
  readonly hasYielded: boolean;
}

export function barPieces(view: ResultView): BarPiece[] {
  const largest = largestBarStress(view) || 1;
  const pointOf = ({ positions, displacements }: Bar, i: number): number[] =>
    [0, 1, 2].map((k) => positions[3 * i + k] + view.magnification * displacements[3 * i + k]);
  return (view.frame.bars ?? []).flatMap((bar) =>
    Array.from(bar.stresses, (stress, i) => ({
      ends: [pointOf(bar, i), pointOf(bar, i + 1)],
      colour: barColours(Math.round(((SHADES - 1) * (1 + stress / largest)) / 2) / (SHADES - 1)),
      hasYielded: bar.plasticStrains[i] > 0,
    })),
  );
}

/** Bars in the colour of their stress, and thicker where they have yielded. */
export function barSketches(view: ResultView, camera: Camera, ink: string): Sketch[] {
  const casing = new Sketch(camera, ink);
  const byColour = new Map<string, Sketch>();
  for (const { ends, colour, hasYielded } of barPieces(view)) {
    const sketch = byColour.get(colour) ?? new Sketch(camera, colour);
    const line = ends.map((end) => sketch.at(end));
    casing.stroke(line, hasYielded ? 9 : 4.6);
    sketch.stroke(line, hasYielded ? 6 : 3);
    byColour.set(colour, sketch);
  }
  return [casing, ...byColour.values()];
}
