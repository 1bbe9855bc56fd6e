import { distance, line, type Curve } from '../../../model/curve';
import type { Geometry, Line, Point } from '../../../model/geometry';
import { linesOf, piecesOf, planePath } from '../../../model/lines';
import { mapPlaces } from '../../../model/map-places';
import type { Model } from '../../../model/model';
import type { Place, Position } from '../../../model/place';
import type { Path } from '../../../model/problem';

export interface LinePiece {
  readonly curve: Curve;
  /** The index of its line, and of the vertex that it starts from. */
  readonly line: number;
  readonly vertex: number;
}

export const linePath = (index: number): Path => ['geometry', 'lines', index];

/** As they are seen along z. */
export const linePieces = (geometry: Geometry): LinePiece[] =>
  linesOf(geometry).flatMap((own, index) =>
    planePath(own).flatMap((a, vertex, path) => {
      const b = path.at(vertex + 1);
      return b && distance(a, b) > 0 ? { curve: line(a, b), line: index, vertex } : [];
    }),
  );

/** A member goes by the name of its line, if it is all of it. */
export const placeOfPiece = (own: Line, a: Position, b: Position): Place =>
  piecesOf(own).length === 1 ? own.name : { segment: [a, b] };

export const withLines = (geometry: Geometry, change: (own: Line, index: number) => Line | []): Geometry =>
  geometry.lines ? { ...geometry, lines: geometry.lines.flatMap(change) } : geometry;

/** A vertex keeps its z. */
export const movedLine = (own: Line, motion: (p: Point) => Point | undefined): Line => ({
  ...own,
  path: own.path.map((p) => [...(motion([p[0], p[1]]) ?? [p[0], p[1]]), ...p.slice(2)] as Position),
});

/** Moves a joint in space, in every line that has it. What is on the members that end there keeps its share of them. */
export function moveJoint(model: Model, from: Position, to: Position): Model {
  const gap = (p: Position, q: Position): number => Math.hypot(...[0, 1, 2].map((k) => (p[k] ?? 0) - (q[k] ?? 0)));
  const others = linesOf(model.geometry).flatMap(piecesOf).flatMap(([a, b]): Position[] =>
    !gap([...a], from) ? [[...b]] : !gap([...b], from) ? [[...a]] : [],
  ); // prettier-ignore
  const image = (p: Position): Position => {
    if (!gap(p, from)) return to;
    const far = others.find((end) => gap(p, end) > 0 && gap(from, p) + gap(p, end) <= (1 + 1e-10) * gap(from, end));
    const share = far && gap(p, far) / gap(from, far);
    return share ? ([0, 1, 2].map((k) => (p[k] ?? 0) + share * ((to[k] ?? 0) - (from[k] ?? 0))) as Position) : p;
  };
  const spatial = (p: Position): Position => [p[0], p[1], p[2] ?? 0];
  const geometry = withLines(model.geometry, (own) => ({ ...own, path: own.path.map(image) }));
  if (geometry.regions.length) return { ...model, geometry };
  return mapPlaces({ ...model, geometry }, (place) => {
    if (typeof place === 'string') return place;
    if (place.segment)
      return { ...place, segment: [spatial(image(place.segment[0])), spatial(image(place.segment[1]))] };
    return place.point ? { ...place, point: image(place.point) } : place;
  });
}
