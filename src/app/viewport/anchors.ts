import { curveLength, distance, distanceToCurve, pointAt } from '../../model/curve';
import type { Point } from '../../model/geometry';
import type { Model } from '../../model/model';
import type { Place } from '../../model/place';
import { spaceOf } from '../../model/spaces';
import { linePieces } from '../editor/drawing/lines';
import { towards } from '../editor/drawing/vectors';
import { groupAt } from '../editor/features';
import { figureOf } from '../editor/place-figure';

/** Where a symbol stands. */
export interface Anchor {
  readonly point: Point;
  /** A unit vector that points away from the body, or nowhere in its inside. */
  readonly outward: Point;
  /** On a curve, the direction in which that runs. */
  readonly along?: Point;
}

const MOST_SYMBOLS = 40;

function outwardAt(model: Model, [x, y]: Point, radius: number): Point {
  const sum: Point = [0, 0];
  const isFrame = spaceOf(model).kind === 'frame';
  for (const { curve } of isFrame ? linePieces(model.geometry) : []) {
    if (distanceToCurve(curve, [x, y]) > radius) continue;
    for (const end of [curve.a, curve.b])
      if (distance(end, [x, y]) > radius) towards(end, [x, y]).forEach((d, k) => (sum[k] += d));
  }
  for (let i = 0.5; i < 8 && !isFrame; i++) {
    const direction = [Math.cos((i * Math.PI) / 4), Math.sin((i * Math.PI) / 4)];
    if (groupAt(model, [x + radius * direction[0], y + radius * direction[1]]) === undefined)
      direction.forEach((d, k) => (sum[k] += d));
  }
  const length = Math.hypot(...sum);
  return length > 0.1 ? [sum[0] / length, sum[1] / length] : [0, 0];
}

/** Points spread over a place, about `spacing` apart. */
export function anchorsOf(model: Model, place: Place, spacing: number): Anchor[] {
  const { points, curves, isArea } = figureOf(model, place);
  const anchors: Anchor[] = points.map((point) => ({ point, outward: outwardAt(model, point, spacing / 20) }));
  const total = curves.reduce((sum, curve) => sum + curveLength(curve), 0);
  const gaps = Math.min(MOST_SYMBOLS, Math.round(total / (isArea ? 2 * spacing : spacing)));
  let [index, passed] = [0, 0];
  for (let i = 0; total > 0 && i <= gaps; i++) {
    const along = gaps ? (total * i) / gaps : total / 2;
    while (index < curves.length - 1 && passed + curveLength(curves[index]) < along)
      passed += curveLength(curves[index++]);
    const curve = curves[index];
    const t = Math.min(1, (along - passed) / curveLength(curve));
    const inner = Math.min(Math.max(t, 0.02), 0.98);
    const [a, b] = [pointAt(curve, inner - 0.01), pointAt(curve, inner + 0.01)];
    const right: Point = [(b[1] - a[1]) / distance(a, b), (a[0] - b[0]) / distance(a, b)];
    const probe = pointAt(curve, inner).map((x, k) => x + right[k] * 1e-3 * curveLength(curve)) as Point;
    anchors.push({
      point: pointAt(curve, t),
      along: [-right[1], right[0]],
      outward:
        spaceOf(model).kind === 'frame' ? [0, 0] : groupAt(model, probe) === undefined ? right : [-right[0], -right[1]],
    });
  }
  return anchors;
}
