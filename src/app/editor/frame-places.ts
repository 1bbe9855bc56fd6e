import { Line3, Vector3 } from 'three';
import { linesOf, piecesOf } from '../../model/lines';
import type { Model } from '../../model/model';
import type { Place } from '../../model/place';

export type Span = readonly [Vector3, Vector3];

export const vectorOf = ([x, y, z]: readonly (number | undefined)[]): Vector3 => new Vector3(x, y, z ?? 0);

export const membersOf = ({ geometry }: Model, name?: string): Span[] =>
  linesOf(geometry).flatMap((line) =>
    name === undefined || line.name === name ? piecesOf(line).map(([a, b]): Span => [vectorOf(a), vectorOf(b)]) : [],
  );

/** A segment that runs along no member takes the joints that it passes. */
function alongSegment(members: readonly Span[], a: Vector3, b: Vector3): Span[] {
  const isOn = (p: Vector3, ends: Span): boolean =>
    new Line3(...ends).closestPointToPoint(p, true, new Vector3()).distanceTo(p) <= 1e-5 * a.distanceTo(b);
  const samples = [0.137, 0.471, 0.863].map((share) => a.clone().lerp(b, share));
  if (members.some((ends) => samples.some((p) => isOn(p, ends)))) return [[a, b]];
  return members.flat().flatMap((p): Span[] => (isOn(p, [a, b]) ? [[p, p]] : []));
}

/** Where a place is on a frame. A point is a span of no length. */
export function spansOf(model: Model, place: Place): Span[] {
  if (typeof place === 'string') return membersOf(model, place);
  if (place.group !== undefined) return membersOf(model, place.group);
  if (place.segment) return alongSegment(membersOf(model), vectorOf(place.segment[0]), vectorOf(place.segment[1]));
  const { box, point } = place;
  if (!box) return point ? [[vectorOf(point), vectorOf(point)]] : [];
  const holds = (p: Vector3): boolean =>
    [0, 1, 2].every((k) => !((p.getComponent(k) - (box[0][k] ?? NaN)) * (p.getComponent(k) - (box[1][k] ?? NaN)) > 0));
  const members = membersOf(model);
  const whole = members.filter((ends) => ends.every(holds));
  return whole.length
    ? whole
    : members
        .flat()
        .filter(holds)
        .map((p) => [p, p]);
}
