import { Vector3 } from 'three';
import type { PlaceMark } from '../../core/results/solid-outline';
import type { Load } from '../../model/conditions';
import { toFormula } from '../../model/formula';
import type { Model } from '../../model/model';
import type { Place } from '../../model/place';
import { bendsAlongZ } from '../../model/spaces';
import { spansOf, type Span } from '../editor/frame-places';
import { Glyphs } from '../viewport/solid/glyphs';
import type { Projection } from '../viewport/solid/orbit';

function markOf(spans: readonly Span[], { scale }: Pick<Projection, 'scale'>, normal?: readonly number[]): PlaceMark {
  const anchors = spans.flatMap(([a, b]) => {
    const gaps = Math.min(20, Math.round((a.distanceTo(b) * scale) / 30));
    return Array.from({ length: gaps + 1 }, (_, i) => ({
      position: a
        .clone()
        .lerp(b, gaps ? i / gaps : 0.5)
        .toArray(),
      normal,
    }));
  });
  return { dimension: 0, triangles: new Uint32Array(), lines: new Uint32Array(), anchors };
}

/** A load in a member's own axes, in the model's. Rolls are left out of the picture. */
function inModelAxes(model: Model, load: Load, [a, b]: Span): Load {
  if (!load.local || !load.lineLoad || bendsAlongZ(model)) return load;
  const x = b.clone().sub(a).normalize();
  const y = Math.hypot(x.x, x.y) < 1e-6 ? new Vector3(0, 1, 0) : new Vector3(0, 0, 1).cross(x).normalize();
  const [along, across, aside = 0] = load.lineLoad.map((value = 0) =>
    toFormula(value)(...a.clone().lerp(b, 0.5).toArray()),
  );
  return {
    ...load,
    lineLoad: x.clone().cross(y).multiplyScalar(aside).addScaledVector(x, along).addScaledVector(y, across).toArray(),
  };
}

/** The supports and the loads of a frame, as triangles in the scene. `moved` takes a position to where it is drawn. */
export function frameSymbols(
  model: Model,
  projection: Pick<Projection, 'origin' | 'scale'>,
  moved = (p: Vector3): Vector3 => p,
): Record<'support' | 'load', Float32Array> {
  const [supports, loads] = [new Glyphs(projection), new Glyphs(projection)];
  const spans = (on: Place): Span[] => spansOf(model, on).map(([a, b]) => [moved(a), moved(b)]);
  const down = bendsAlongZ(model) ? new Vector3(0, 0, -1) : new Vector3(0, -1, 0);
  for (const support of model.supports) {
    const mark = markOf(spans(support.on), projection, down.toArray());
    if ((support.rx ?? support.ry ?? support.rz) === undefined) supports.support(support, mark);
    for (const { position } of mark.anchors) {
      const at = supports.at(position);
      if ((support.rx ?? support.ry ?? support.rz) !== undefined)
        supports.taper(at, at.clone().addScaledVector(down, 6 / projection.scale), 12, 12);
      else if (support.spring) supports.dot(at, 6);
    }
  }
  for (const load of model.loads)
    for (const span of spans(load.on))
      loads.load(inModelAxes(model, load, span), markOf([span], projection, down.clone().negate().toArray()));
  return { support: supports.positions, load: loads.positions };
}
