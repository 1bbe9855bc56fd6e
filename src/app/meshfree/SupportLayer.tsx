import { useMemo, type ReactNode } from 'react';
import { meshfreePlaces } from '../../model/meshfree';
import { figureOf } from '../editor/place-figure';
import { useModel } from '../store/document';
import { usePalette } from '../store/theme';
import { useWorkspace } from '../store/workspace';
import { useCamera } from '../viewport/camera';
import { Sketch } from '../viewport/sketch';
import { ORDER, SketchLayer } from '../viewport/SketchLayer';
import { facetsOf } from './facets';
import { showsNodes, useNodeFunction } from './use-node-function';

/** The chosen node on the drawing: its function, its support, and the nodes that it is coupled to. Zones are dashed. */
export function SupportLayer(): ReactNode {
  const camera = useCamera();
  const palette = usePalette();
  const model = useModel();
  const shape = useNodeFunction();
  const isWanted = useWorkspace(showsNodes);
  const facets = useMemo(() => (shape ? facetsOf(shape).facets : []), [shape]);
  const [fills, marks] = useMemo(() => {
    if (!shape) return [[], []];
    const shades = new Map<string, Sketch>();
    for (const { corners, colour } of facets) {
      const sketch = shades.get(colour) ?? new Sketch(camera, colour);
      shades.set(colour, sketch);
      sketch.fill(corners.map((corner) => sketch.at(corner)));
    }
    const [lines, nodes] = [new Sketch(camera, palette.support), new Sketch(camera, palette.accent)];
    for (let i = 0; i < shape.lines.length; i += 2)
      lines.stroke([lines.at(shape.lines[i]), lines.at(shape.lines[i + 1])], 1.2);
    nodes.stroke(shape.rim?.map((point) => nodes.at(point)) ?? [], 1.8);
    for (const position of shape.neighbours) nodes.dot(nodes.at(position), 2.6);
    nodes.ring(nodes.at(shape.position), 5, 2.2);
    return [[...shades.values()], [lines, nodes]];
  }, [camera, palette, shape, facets]);
  const zones = useMemo(() => {
    const sketch = new Sketch(camera, palette.support);
    for (const [on] of isWanted ? meshfreePlaces(model) : []) sketch.dashes(figureOf(model, on).curves);
    return sketch;
  }, [camera, palette, model, isWanted]);
  return (
    <>
      <SketchLayer sketches={fills} order={ORDER.body + 2} />
      <SketchLayer sketches={[zones, ...marks]} order={ORDER.outline + 2} />
    </>
  );
}
