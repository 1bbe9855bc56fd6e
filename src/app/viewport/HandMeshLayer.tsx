import { useMemo, type ReactNode } from 'react';
import { Color } from 'three';
import type { Model } from '../../model/model';
import { nameOf } from '../editor/drawing/places';
import { cellsOf, isPlaneCell, meshOfModel, pointOf, polygonOf } from '../editor/hand-mesh/cells';
import { useMesh } from '../store/mesh';
import { usePalette } from '../store/theme';
import { useWorkspace } from '../store/workspace';
import { useCamera } from './camera';
import { materialColour } from './colours';
import { Sketch } from './sketch';
import { ORDER, SketchLayer } from './SketchLayer';

/** More than this many nodes are too many to redraw as the view moves. */
const MOST_NODES = 8000;
const MOST_DOTS = 600;

/** A mesh that the model holds, tinted by material. It is drawn from the model, so it keeps up with a drag. */
export function HandMeshLayer({ model }: { model: Model }): ReactNode {
  const camera = useCamera();
  const palette = usePalette();
  const isEdited = useWorkspace(({ step }) => step === 'mesh');
  const hasLines = useMesh() !== undefined;
  const [fills, marks] = useMemo(() => {
    const mesh = meshOfModel(model);
    const tint = (material: string): string =>
      new Color(palette.body).lerp(new Color(materialColour(model, material)), 0.3).getStyle();
    const tints = [palette.bare, ...model.sections.map(({ material }) => tint(material))].map(
      (colour) => new Sketch(camera, colour),
    );
    const [lines, dots] = [new Sketch(camera, palette.mesh), new Sketch(camera, palette.ink)];
    if (mesh.nodes.length > MOST_NODES) return [[], []];
    const cells = cellsOf(mesh).filter(isPlaneCell);
    for (const cell of cells) {
      const polygon = polygonOf(mesh, cell).map((p) => lines.at(p));
      const section = model.sections.findLastIndex(({ on }) => cell.groups.includes(nameOf(on) ?? ''));
      if (section >= 0 || !hasLines) tints[section + 1].fill(polygon);
      if (!hasLines) lines.stroke([...polygon, polygon[0]], 0.5);
    }
    const used = new Set(cells.flatMap(({ nodes }) => nodes));
    for (const node of mesh.nodes.keys()) {
      if (isEdited && (mesh.nodes.length <= MOST_DOTS || !used.has(node))) dots.dot(dots.at(pointOf(mesh, node)), 2.5);
    }
    return [tints, [lines, dots]];
  }, [camera, palette, model, isEdited, hasLines]);
  return (
    <>
      <SketchLayer sketches={fills} order={ORDER.body + 1} />
      <SketchLayer sketches={marks} order={ORDER.outline + 1} />
    </>
  );
}
