import { z } from 'zod';
import { boundsOf, distance, line, type Box, type Curve } from './curve';
import type { Geometry, Point } from './geometry';
import { loopCurves, loopVertices, pathCurves } from './loops';
import { name, oneOf, positive, spatialVector, vector } from './parameter';
import { InputError, type Path } from './problem';
import { formatNumber, formatPoint, listOf, quote, suggest } from './wording';

/** In the order of their dimensions. In the plane, the last two are the same. */
export const PLACE_DIMENSIONS = ['point', 'edge', 'face', 'body'] as const;

const index = z.int().nonnegative();

const located = oneOf(
  z.strictObject({
    point: vector.optional(),
    segment: z.tuple([vector, vector]).optional(),
    circle: z.tuple([z.number(), z.number(), positive]).optional(),
    box: z.tuple([vector, vector]).optional(),
    /** The whole smooth face of a solid, or with `of` its sharp edge, that passes through a position. */
    through: spatialVector.optional(),
    group: name.optional(),
    vertex: index.optional(),
    edge: index.optional(),
    /** Several drawn edges as one place, such as the pieces of one that has been split. */
    edges: z
      .array(z.strictObject({ region: name, hole: index.optional(), edge: index }))
      .min(1)
      .optional(),
    region: name.optional(),
    hole: index.optional(),
    /** In an extruded solid: not all that the place sweeps, but only its copy at z = 0 or at the full depth. */
    end: z.enum(['back', 'front']).optional(),
    of: z.enum(PLACE_DIMENSIONS).optional(),
    /** What it was put on has been deleted, and it only remembers where that was. */
    lost: z.literal(true).optional(),
  }),
  ['point', 'segment', 'circle', 'box', 'through', 'group', 'vertex', 'edge', 'edges'],
  'Place',
).superRefine((place, context) => {
  const drawn = place.vertex !== undefined || place.edge !== undefined;
  if (drawn ? place.region === undefined : (place.region ?? place.hole) !== undefined) {
    context.addIssue({
      code: 'custom',
      message: 'a "vertex" or an "edge" needs its "region", and nothing else takes one.',
    });
  }
  const flat = [place.point, ...(place.segment ?? place.box ?? []), place.through].flatMap((p) =>
    p ? p[2] === undefined : [],
  );
  if (flat.includes(false) && (flat.includes(true) || place.end))
    context.addIssue({ code: 'custom', message: 'needs a z in every position or in none, and an "end" takes none.' });
});

export const placeSchema = z.union([name, located]);
export type Place = z.output<typeof placeSchema>;

export type Position = z.output<typeof vector>;

export const isLost = (place: Place): boolean => typeof place === 'object' && place.lost === true;

/** The positions that a place is given by. */
export const positionsOf = (place: Place): Position[] =>
  typeof place === 'string'
    ? []
    : [...(place.segment ?? place.box ?? []), place.point, place.through].filter((p) => p !== undefined);

const inPlane = ([x, y]: Position): Point => [x, y];
const formatPosition = (position: Position): string => formatPoint(position.filter((x) => x !== undefined));

/** Where a place is in the plane of the drawing, with references to the drawing looked up. */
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
  const ends = positionsOf(place).map(inPlane);
  if (place.lost)
    throw new InputError(path, 'what it was put on has been deleted or reshaped. Give it a new place.', ends.at(0));
  if (place.group !== undefined) return locate(place.group, geometry, path);
  if (place.edges) {
    const loci = place.edges.map((edge) => locate(edge, geometry, path));
    return { kind: 'boundary', curves: loci.flatMap((locus) => (locus.kind === 'boundary' ? locus.curves : [])) };
  }
  if (ends.length === 1) return { kind: 'point', point: ends[0] };
  if (place.circle) return { kind: 'boundary', curves: loopCurves({ circle: place.circle }) };
  if (place.box) {
    const box = boundsOf(ends);
    if (box[0][0] < box[1][0] && box[0][1] < box[1][1]) return { kind: 'box', box };
  }
  const [a, b] = ends;
  if (ends.length) return distance(a, b) > 0 ? { kind: 'segment', segment: line(a, b) } : { kind: 'point', point: a };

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
  if (place.end) return `${describePlace({ ...place, end: undefined })} at the ${place.end}`;
  if (place.group !== undefined) return quote(place.group);
  if (place.edges)
    return `${place.edges.length} edges of ${listOf([...new Set(place.edges.map(({ region }) => quote(region)))], 'and')}`;
  if (place.through) return `${place.of ?? 'face'} through ${formatPoint(place.through)}`;
  if (place.point) return `point ${formatPosition(place.point)}`;
  if (place.segment) return `segment ${place.segment.map(formatPosition).join(' to ')}`;
  if (place.box) return `box ${place.box.map(formatPosition).join(' to ')}`;
  if (place.circle)
    return `circle of radius ${formatNumber(place.circle[2], 7)} at ${formatPoint(place.circle.slice(0, 2))}`;
  const part = place.vertex === undefined ? `edge ${place.edge}` : `vertex ${place.vertex}`;
  return `${part} of ${place.hole === undefined ? '' : `hole ${place.hole} in `}${quote(place.region)}`;
}
