import { z } from 'zod';
import { boundsOf, distance, line, type Box, type Curve } from './curve';
import type { Geometry, Point } from './geometry';
import { loopCurves, loopVertices, pathCurves } from './loops';
import { name, oneOf, point, positive } from './parameter';
import { InputError, type Path } from './problem';
import { formatNumber, formatPoint, quote, suggest } from './wording';

/** In the order of their dimensions. In the plane, the last two are the same. */
export const PLACE_DIMENSIONS = ['point', 'edge', 'face', 'body'] as const;

const index = z.int().nonnegative();

const located = oneOf(
  z.strictObject({
    point: point.optional(),
    segment: z.tuple([point, point]).optional(),
    circle: z.tuple([z.number(), z.number(), positive]).optional(),
    box: z.tuple([point, point]).optional(),
    group: name.optional(),
    vertex: index.optional(),
    edge: index.optional(),
    region: name.optional(),
    hole: index.optional(),
    of: z.enum(PLACE_DIMENSIONS).optional(),
  }),
  ['point', 'segment', 'circle', 'box', 'group', 'vertex', 'edge'],
  'Place',
).superRefine((place, context) => {
  const drawn = place.vertex !== undefined || place.edge !== undefined;
  if (drawn ? place.region === undefined : (place.region ?? place.hole) !== undefined) {
    context.addIssue({
      code: 'custom',
      message: 'a "vertex" or an "edge" needs its "region", and nothing else takes one.',
    });
  }
});

export const placeSchema = z.union([name, located]);
export type Place = z.output<typeof placeSchema>;

/** Where a place is, with references to the drawing looked up. */
export type Locus =
  | { readonly kind: 'group'; readonly name: string }
  | { readonly kind: 'point'; readonly point: Point }
  | { readonly kind: 'segment'; readonly segment: Curve }
  /** Sides of the body or of its regions that lie on these curves. */
  | { readonly kind: 'boundary'; readonly curves: readonly Curve[] }
  | { readonly kind: 'box'; readonly box: Box };

export function locate(place: Place, geometry: Geometry, path: Path): Locus {
  if (typeof place === 'string') {
    const crack = geometry.cracks.find(({ name }) => name === place);
    return crack ? { kind: 'boundary', curves: pathCurves(crack.path) } : { kind: 'group', name: place };
  }
  if (place.group !== undefined) return locate(place.group, geometry, path);
  if (place.point) return { kind: 'point', point: place.point };
  if (place.circle) return { kind: 'boundary', curves: loopCurves({ circle: place.circle }) };
  if (place.box) {
    const box = boundsOf(place.box);
    if (box[0][0] < box[1][0] && box[0][1] < box[1][1]) return { kind: 'box', box };
  }
  const ends = place.segment ?? place.box;
  if (ends)
    return distance(...ends) > 0 ? { kind: 'segment', segment: line(...ends) } : { kind: 'point', point: ends[0] };

  const region = geometry.regions.find(({ name }) => name === place.region);
  if (!region) {
    const hint = suggest(place.region ?? '', geometry.regions.map(({ name }) => name)); // prettier-ignore
    throw new InputError(path, `there is no region ${quote(place.region)}. ${hint}`);
  }
  const loop = place.hole === undefined ? region.outline : region.holes.at(place.hole);
  const vertex = loop && place.vertex !== undefined && loopVertices(loop).at(place.vertex);
  if (vertex) return { kind: 'point', point: vertex };
  const curves = loop ? loopCurves(loop).filter(({ edge }) => edge === place.edge) : [];
  if (!curves.length) throw new InputError(path, `the drawing has no ${describePlace(place)} (counting from 0).`);
  return { kind: 'boundary', curves };
}

export function describePlace(place: Place): string {
  if (typeof place === 'string') return quote(place);
  if (place.group !== undefined) return quote(place.group);
  if (place.point) return `point ${formatPoint(place.point)}`;
  if (place.segment) return `segment ${place.segment.map(formatPoint).join(' to ')}`;
  if (place.box) return `box ${place.box.map(formatPoint).join(' to ')}`;
  if (place.circle)
    return `circle of radius ${formatNumber(place.circle[2], 7)} at ${formatPoint(place.circle.slice(0, 2))}`;
  const part = place.vertex === undefined ? `edge ${place.edge}` : `vertex ${place.vertex}`;
  return `${part} of ${place.hole === undefined ? '' : `hole ${place.hole} in `}${quote(place.region)}`;
}
