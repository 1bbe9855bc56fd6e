import { useCallback, useMemo, type ReactNode } from 'react';
import { Color, DoubleSide, Shape, ShapeGeometry, Vector2 } from 'three';
import { boundsOf, boxSides, sampleCurve } from '../../model/curve';
import type { Loop, Region } from '../../model/geometry';
import { drawnCurves, loopCurves, loopVertices } from '../../model/loops';
import type { Model } from '../../model/model';
import { figureOf } from '../editor/place-figure';
import { usePalette } from '../store/theme';
import { useCamera } from './camera';
import { materialColour } from './colours';
import { Placed } from './Placed';
import { Sketch } from './sketch';
import { ORDER, SketchLayer, useGeometry } from './SketchLayer';

function RegionFill({ region, colour }: { region: Region; colour: Color | string }): ReactNode {
  const origin = useMemo(() => loopVertices(region.outline)[0], [region]);
  const make = useCallback(() => {
    const shapeOf = (loop: Loop): Shape => {
      const points = loopCurves(loop).flatMap((curve) => sampleCurve(curve).slice(1));
      return new Shape((points.length ? points : [origin]).map(([x, y]) => new Vector2(x - origin[0], y - origin[1])));
    };
    return new ShapeGeometry(Object.assign(shapeOf(region.outline), { holes: region.holes.map(shapeOf) }));
  }, [region, origin]);
  return (
    <Placed origin={origin}>
      <mesh geometry={useGeometry(make)} renderOrder={ORDER.body} frustumCulled={false}>
        <meshBasicMaterial
          color={colour}
          side={DoubleSide}
          depthTest={false}
          transparent
          opacity={0.85}
          forceSinglePass
        />
      </mesh>
    </Placed>
  );
}

/** Regions tinted by their material, their edges, and the boxes that sections and refinements are on. */
export function DrawingLayer({ model }: { model: Model }): ReactNode {
  const camera = useCamera();
  const palette = usePalette();
  const sketches = useMemo(() => {
    const [edges, boxes] = [new Sketch(camera, palette.ink), new Sketch(camera, palette.accent)];
    edges.curves(drawnCurves(model.geometry));
    boxes.dashes((model.mesh.refine ?? []).flatMap(({ box }) => boxSides(boundsOf(box))));
    const sections = model.sections.map(({ on, material }) => {
      const sketch = new Sketch(camera, materialColour(model, material));
      if (typeof on !== 'string') sketch.dashes(figureOf(model, on).curves);
      else if (model.mesh.nodes) sketch.curves(figureOf(model, on).curves);
      return sketch;
    });
    return [...sections, boxes, edges];
  }, [camera, palette, model]);
  return (
    <>
      {model.geometry.regions.map((region, r) => {
        const section = model.sections.findLast(({ on }) => on === region.name);
        const colour = section
          ? new Color(palette.body).lerp(new Color(materialColour(model, section.material)), 0.16)
          : palette.bare;
        return <RegionFill key={r} region={region} colour={colour} />;
      })}
      <SketchLayer sketches={sketches} order={ORDER.outline} />
    </>
  );
}
