import { useMemo, type ReactNode } from 'react';
import type { Model } from '../../model/model';
import { useGesture } from '../editor/gesture';
import { figureAt } from '../editor/items';
import { useSelection } from '../editor/selection';
import { mergeFigures, type Figure, type Pointer } from '../editor/tool';
import { usePalette } from '../store/theme';
import { useWorkspace } from '../store/workspace';
import { useCamera } from './camera';
import { Sketch } from './sketch';
import { ORDER, SketchLayer } from './SketchLayer';

function draw(sketch: Sketch, { curves, points }: Figure, width: number): Sketch {
  sketch.curves(curves, width);
  for (const point of points) sketch.dot(sketch.at(point), width + 1.8);
  return sketch;
}

/** A square on whatever the pointer has snapped to, but for the grid. */
function drawSnap(sketch: Sketch, { snapped, to, guide }: Pointer): void {
  const [x, y] = sketch.at(snapped);
  if (guide) sketch.dashes([guide]);
  if (to && to !== 'grid') sketch.stroke([[x - 6, y - 6], [x + 6, y - 6], [x + 6, y + 6], [x - 6, y + 6], [x - 6, y - 6]]); // prettier-ignore
}

/** The selection, what the tool is about to do, and where a problem lies. */
export function ToolLayer({ model }: { model: Model }): ReactNode {
  const camera = useCamera();
  const palette = usePalette();
  const { hovered, notice } = useWorkspace();
  const { paths } = useSelection();
  const { tool, pointers, dragFrom, hover, grabbed } = useGesture();
  const selected = useMemo(
    () => draw(new Sketch(camera, palette.accent), mergeFigures(paths.map((path) => figureAt(model, path))), 2.2),
    [camera, palette, model, paths],
  );
  const [accent, danger] = [new Sketch(camera, palette.accent), new Sketch(camera, palette.danger)];
  if (hovered.length) draw(accent, figureAt(model, hovered), 4);
  const pending = [...pointers, dragFrom ?? [], hover ?? []].flat();
  if (pending.length && !grabbed) draw(accent, tool.preview(pending), tool.picks && dragFrom ? 1 : 2.6);
  if (hover && (grabbed || !tool.picks)) drawSnap(accent, hover);
  if (notice?.problem.at) danger.ring(danger.at(notice.problem.at), 12, 2.5);
  return <SketchLayer sketches={[selected, accent, danger]} order={ORDER.tool} />;
}
