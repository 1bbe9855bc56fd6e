import { extent } from 'd3-array';
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Frame } from '../../core/results/frame';
import { shownStep, useRuns, type Run } from '../store/runs';
import { usePalette } from '../store/theme';
import { fromBody, viridis, type ColourMap } from './colours';
import { quantitiesOf, valuesOf, type Quantity } from './quantities';

interface ResultSettings {
  /** Left out, or where a run does not have it, the run's first. */
  readonly quantityId: string | undefined;
  /** Left out, it is chosen so that the deformation can be seen. */
  readonly magnification: number | undefined;
  readonly showsMesh: boolean;
}

export const useResultSettings = create<ResultSettings>(() => ({
  quantityId: undefined,
  magnification: undefined,
  showsMesh: true,
}));

/** What the viewport shows of a run. */
export interface ResultView {
  readonly run: Run;
  readonly frame: Frame;
  readonly quantity: Quantity;
  readonly values: Float32Array;
  readonly range: readonly [number, number];
  readonly colours: ColourMap;
  readonly magnification: number;
}

/** The largest displacement is drawn as about this share of the body. */
const VISIBLE_SHARE = 0.04;
const largestDisplacements = new WeakMap<Frame, number>();

function largestDisplacement(frame: Frame): number {
  const largest =
    largestDisplacements.get(frame) ?? frame.fields.displacement.reduce((most, u) => Math.max(most, Math.abs(u)), 0);
  largestDisplacements.set(frame, largest);
  return largest;
}

/** One for the whole run, so that playing it shows the deformation grow. */
function visibleMagnification({ frames, header: { display } }: Run): number {
  const spans = [0, 1, 2].map((k) => extent(display.positions.filter((_, i) => i % 3 === k)) as [number, number]);
  const largest = frames.reduce((most, frame) => Math.max(most, largestDisplacement(frame)), 0);
  const size = Math.hypot(...spans.map(([low, high]) => high - low));
  return largest ? Math.max(1, Number(((VISIBLE_SHARE * size) / largest).toPrecision(2))) : 1;
}

export function useResultView(run: Run | undefined): ResultView | undefined {
  const { quantityId, magnification } = useResultSettings();
  const { body } = usePalette();
  const step = useRuns(shownStep);
  const frame = run?.frames[step];
  const header = run?.header;
  const visible = useMemo(() => run && visibleMagnification(run), [run]);
  const quantity = useMemo(() => {
    const all = header?.fields.flatMap(quantitiesOf);
    return all?.find(({ id }) => id === quantityId) ?? all?.[0];
  }, [header, quantityId]);
  const isSparse = quantity?.field.on === 'cells';
  const colours = useMemo(() => (isSparse ? fromBody(body) : viridis), [isSparse, body]);
  const contour = useMemo(() => {
    if (!quantity || !frame) return undefined;
    const values = valuesOf(quantity, frame);
    return { values, range: quantity.field.range ?? (extent(values) as [number, number]) };
  }, [quantity, frame]);
  return (
    run &&
    frame &&
    quantity &&
    contour && { run, frame, quantity, ...contour, colours, magnification: magnification ?? visible ?? 1 }
  );
}
