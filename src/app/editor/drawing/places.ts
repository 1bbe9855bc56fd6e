import { boundsOf, curveBounds, type Box } from '../../../model/curve';
import type { Geometry, Loop } from '../../../model/geometry';
import { loopCurves } from '../../../model/loops';
import { locate, type Locus, type Place } from '../../../model/place';
import { InputError } from '../../../model/problem';

export type Located = Exclude<Place, string>;

/** Nothing for a place that refers to something missing. */
export function tryLocate(place: Place, geometry: Geometry): Locus | undefined {
  try {
    return locate(place, geometry, []);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The region, crack or group that a place names. */
export const nameOf = (place: Place): string | undefined => (typeof place === 'string' ? place : place.group);

/** Whether a place is given by a drawn vertex or edge, and not by coordinates. */
export const isDrawn = (place: Place): boolean =>
  typeof place === 'object' && (place.region !== undefined || place.edges !== undefined);

/** The same kind of selection, somewhere else. */
export const relocated = (place: Place, where: Located): Located =>
  typeof place === 'string'
    ? where
    : { ...where, ...(place.of && { of: place.of }), ...(place.end && { end: place.end }) };

/** The place by its coordinates, flagged so that nothing is solved until the user has looked at it. */
export function lostPlace(place: Place, geometry: Geometry): Place {
  const locus = tryLocate(place, geometry);
  const around = (loops: Loop[]): Box => boundsOf(loops.flatMap(loopCurves).flatMap(curveBounds));
  if (!locus) return place;
  if (typeof place === 'object' && !isDrawn(place) && place.group === undefined) return { ...place, lost: true };
  if (locus.kind === 'point') return relocated(place, { point: locus.point, lost: true });
  if (locus.kind === 'group') {
    const outlines = geometry.regions.filter(({ name }) => name === locus.name).map(({ outline }) => outline);
    return outlines.length ? { box: around(outlines), lost: true } : place;
  }
  if (locus.kind !== 'boundary') return place;
  const [first] = locus.curves;
  const isStraight = locus.curves.length === 1 && !first.sweep;
  const where: Located = isStraight
    ? { segment: [first.a, first.b] }
    : { box: boundsOf(locus.curves.flatMap(curveBounds)) };
  return relocated(place, { ...where, lost: true });
}
