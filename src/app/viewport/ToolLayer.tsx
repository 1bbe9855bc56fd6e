import type { ReactNode } from 'react';
import type { Model } from '../../model/model';
import { useGesture } from '../editor/gesture';
import { itemAt } from '../editor/items';
import { NOTHING, type Figure } from '../editor/tool';
import { usePalette } from '../store/theme';
import { useWorkspace } from '../store/workspace';
import { useCamera } from './camera';
import { Sketch } from './sketch';
import { ORDER, SketchLayer } from './SketchLayer';

/** The selection, what the tool is about to do, and where a problem lies. */
export function ToolLayer({ model }: { model: Model }): ReactNode {
  const camera = useCamera();
  const palette = usePalette();
  const { selection, hovered, notice } = useWorkspace();
  const { tool, pointers, dragFrom, hover } = useGesture();
  const [accent, danger] = [new Sketch(camera, palette.accent), new Sketch(camera, palette.danger)];
  const draw = ({ curves, points }: Figure = NOTHING, width: number): void => {
    accent.curves(curves, width);
    for (const point of points) accent.dot(accent.at(point), width + 1.5);
  };
  draw(itemAt(model, selection)?.figure(), 2.2);
  draw(itemAt(model, hovered)?.figure(), 3.2);
  const pending = [...pointers, dragFrom ?? [], hover ?? []].flat();
  if (pending.length) draw(tool.preview(pending), 2.6);
  if (notice?.problem.at) danger.ring(danger.at(notice.problem.at), 12, 2.5);
  return <SketchLayer sketches={[accent, danger]} order={ORDER.tool} />;
}
