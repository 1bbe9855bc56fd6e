import { useMemo, type ReactNode } from 'react';
import type { Model } from '../../model/model';
import { isLost, type Place } from '../../model/place';
import { placesOf } from '../../model/places-of';
import { spaceOf } from '../../model/spaces';
import { figureOf } from '../editor/place-figure';
import { usePalette } from '../store/theme';
import { drawStructuralLoad, drawStructuralSupport } from '../structures/symbols';
import { anchorsOf, type Anchor } from './anchors';
import { useCamera } from './camera';
import { deformed } from './deformed';
import type { ResultView } from './result-view';
import { Sketch } from './sketch';
import { ORDER, SketchLayer } from './SketchLayer';
import { drawLoad, drawSupport } from './symbols';

/** Supports, loads and monitors, on the drawing or on the deformed body. */
export function SymbolLayer({ model, view }: { model: Model; view?: ResultView }): ReactNode {
  const camera = useCamera();
  const palette = usePalette();
  const anchors = useMemo(() => {
    const at = (on: Place, pixels: number): Anchor[] => anchorsOf(model, on, pixels / camera.scale);
    return {
      supports: model.supports.map(({ on, ux, uy, rx, ry }) =>
        at(on, (ux ?? rx) !== undefined && (uy ?? ry) !== undefined ? 9 : 22),
      ),
      loads: model.loads.map(({ on }) => at(on, 24)),
      monitors: model.monitors.map(({ on, minus }) => (minus ? [on, minus] : [on]).flatMap((place) => at(place, 1e4))),
    };
  }, [model, camera.scale]);

  const isStructure = spaceOf(model).kind !== 'continuum';
  const placed = (own: Anchor[]): Anchor[] =>
    view ? own.map((anchor) => ({ ...anchor, point: deformed(view, anchor.point) })) : own;
  const [supports, loads, monitors, lost] = [palette.support, palette.load, palette.monitor, palette.danger].map(
    (colour) => new Sketch(camera, colour),
  );
  model.supports.forEach((support, i) => {
    const { curves, isArea } = figureOf(model, support.on);
    const sketch = isLost(support.on) ? lost : supports;
    if (!view && !isArea && sketch !== lost) supports.curves(curves, 2.5);
    const own = placed(anchors.supports[i]);
    if (isStructure) drawStructuralSupport(sketch, model, support, own);
    else drawSupport(sketch, support, own, own.length === 1);
  });
  model.loads.forEach((load, i) => {
    const { curves, isArea } = figureOf(model, load.on);
    if (!view && !isArea && !isLost(load.on)) loads.curves(curves, load.rigid ? 7 : 2.5);
    const [sketch, own] = [isLost(load.on) ? lost : loads, placed(anchors.loads[i])];
    if (!isStructure) drawLoad(sketch, load, own);
    // Its marks would hide the contours of a plate.
    else if (!view || !isArea) drawStructuralLoad(sketch, model, load, own);
  });
  for (const [place] of placesOf(model).filter(([own]) => isLost(own))) {
    const { curves, points } = figureOf(model, place);
    lost.dashes(curves);
    for (const point of points) lost.ring(lost.at(point), 9, 2);
  }
  for (const own of view ? [] : anchors.monitors) {
    const points = own.map(({ point }) => monitors.at(point));
    monitors.stroke(points);
    for (const point of points) monitors.ring(point, 4.5, 2);
  }
  return <SketchLayer sketches={[supports, loads, monitors, lost]} order={ORDER.symbols} />;
}
