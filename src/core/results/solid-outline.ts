import type { Model } from '../../model/model';
import { distanceToCurve } from '../../model/curve';
import { loopCurves, regionLoops } from '../../model/loops';
import type { Place } from '../../model/place';
import { InputError } from '../../model/problem';
import { nodePosition, type Mesh } from '../mesh/mesh';
import { Places, type Selection } from '../mesh/places/places';
import { skinOf } from '../mesh/skin';
import { topologyOf } from '../mesh/topology';
import { apart, between, meanOf, type Vector } from '../mesh/vectors';
import { displayMesh } from './display-mesh';
import type { DisplayMesh } from './frame';

/** A solid's skin, with the faces, edges and corners that can be picked on it. Its nodes are the mesh's own. */
export interface SolidOutline {
  readonly display: DisplayMesh;
  /** The smooth patch of each triangle. */
  readonly patches: Int32Array;
  /** The straight pieces of the sharp edges as pairs of nodes, and the ridge of each. */
  readonly creases: Uint32Array;
  readonly ridges: Int32Array;
  readonly corners: readonly number[];
}

/** What is under the pointer: a triangle of the skin, a piece of a sharp edge, or a node. */
export interface Feature {
  readonly kind: 'face' | 'edge' | 'point' | 'body';
  readonly index: number;
}

/** How a place is drawn: as triangles and lines on the skin, and a few points spread over it for its symbols. */
export interface PlaceMark {
  readonly dimension: number;
  readonly triangles: Uint32Array;
  readonly lines: Uint32Array;
  readonly anchors: readonly { readonly position: Vector; readonly normal?: Vector }[];
}

export function solidOutline(mesh: Mesh): SolidOutline {
  const { facets, patches, creases, corners } = skinOf(mesh);
  const pieces = creases.flatMap(
    ({
      line: {
        nodes: [first, last, ...inner],
      },
      ridge,
    }) => {
      // prettier-ignore
      const chain = [first, ...inner, last];
      return chain.slice(1).map((node, i) => ({ ends: [chain[i], node], ridge }));
    },
  );
  return {
    display: displayMesh(mesh, new Int32Array(mesh.cells.length)).display,
    patches: Int32Array.from(
      facets.flatMap(
        ({ cell, side }, i) => mesh.cells[cell].shape.facets[side].shape.triangles?.map(() => patches[i]) ?? [],
      ),
    ),
    creases: Uint32Array.from(pieces.flatMap(({ ends }) => ends)),
    ridges: Int32Array.from(pieces, ({ ridge }) => ridge),
    corners,
  };
}

function trySelect(places: Places, place: Place): Selection | undefined {
  try {
    return places.select(place, []);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const ANCHORS = [12, 7, 25, 8];

/** Each next point is the farthest from those before it. */
function spread<T extends { position: Vector }>(all: readonly T[], count: number): T[] {
  const stride = Math.ceil(all.length / 1500);
  const points = all.filter((_, i) => i % stride === 0);
  const gaps = points.map(() => Infinity);
  const chosen: T[] = [];
  for (let next = 0; chosen.length < count && gaps[next] > 0; next = gaps.indexOf(Math.max(...gaps))) {
    chosen.push(points[next]);
    points.forEach(({ position }, i) => (gaps[i] = Math.min(gaps[i], apart(position, points[next].position))));
  }
  return chosen;
}

/** A place that selects nothing has no mark. */
export function markOf(places: Places, { display }: SolidOutline, place: Place): PlaceMark | undefined {
  const selection = trySelect(places, place);
  if (!selection) return undefined;
  const { dimension } = selection;
  const [nodes, cells] = [new Set(selection.nodes), new Set(selection.cells)];
  const { triangles, triangleCells, edges } = display;
  const covers = (i: number): boolean =>
    dimension === 3
      ? cells.has(triangleCells[i])
      : dimension === 2 && [0, 1, 2].every((k) => nodes.has(triangles[3 * i + k]));
  const points: PlaceMark['anchors'] =
    dimension === 3
      ? selection.nodes.map((node) => ({ position: nodePosition(places.mesh, node), normal: undefined }))
      : selection.sites();
  return {
    dimension,
    triangles: Uint32Array.from(triangleCells.keys()).filter(covers),
    lines: edges.filter((node, i) => dimension === 1 && nodes.has(node) && nodes.has(edges[i ^ 1])),
    anchors: spread(points, ANCHORS[dimension]).map(({ position, normal }) => ({ position, normal })),
  };
}

/** The drawn vertices, edges and regions that a position may lie on, or else the groups of the mesh. */
function* namedPlaces(
  { geometry, mesh: settings }: Model,
  mesh: Mesh,
  position: Vector,
  reach: number,
): Generator<Place> {
  if (settings.nodes) return yield* mesh.groups.keys();
  for (const region of geometry.regions) {
    const parts = regionLoops(region).flatMap((loop, l) =>
      loopCurves(loop)
        .filter((curve) => distanceToCurve(curve, position) <= reach)
        .flatMap(({ edge }) =>
          [{ vertex: edge }, { edge }].map((part) => ({ region: region.name, ...(l && { hole: l - 1 }), ...part })),
        ),
    );
    yield* parts;
    for (const end of ['back', 'front'] as const)
      for (const part of [...parts, { group: region.name }]) yield { ...part, end };
  }
}

/** The place for something picked. One that names it, and so follows the drawing, is preferred to one by position. */
export function placeOf(
  model: Model,
  places: Places,
  outline: SolidOutline,
  { kind, index }: Feature,
): Place | undefined {
  const { mesh } = places;
  const { display, creases } = outline;
  if (kind === 'body') {
    const holders = [...mesh.groups].filter(([, { cells }]) => cells.includes(display.triangleCells[index]));
    return holders.sort(([, a], [, b]) => a.cells.length - b.cells.length)[0]?.[0];
  }
  const ends = {
    face: display.triangles.subarray(3 * index, 3 * index + 3),
    edge: creases.subarray(2 * index, 2 * index + 2),
    point: [index],
  }[kind];
  const corners = [...ends].map((node) => nodePosition(mesh, node));
  const [x, y, z] = kind === 'edge' ? between(corners[0], corners[1], 0.5) : meanOf(corners);
  const size = apart(corners[0], corners[corners.length - 1]);
  const round = (value: number): number =>
    Number(value.toFixed(Math.min(100, Math.max(0, Math.ceil(3 - Math.log10(size))))));
  const plain: Place = kind === 'point' ? { point: [x, y, z] } : { through: [round(x), round(y), round(z)], of: kind };
  const wanted = trySelect(places, plain);
  const nodes = new Set(wanted?.nodes);
  const touching = new Set(topologyOf(mesh).cellsAt(ends[0]));
  for (const place of namedPlaces(model, mesh, [x, y, z], size + mesh.tolerance)) {
    if (typeof place === 'string' && mesh.groups.get(place)?.cells.some((cell) => touching.has(cell))) continue;
    const found = trySelect(places, place);
    if (
      found &&
      found.dimension === wanted?.dimension &&
      found.nodes.length === nodes.size &&
      found.nodes.every((node) => nodes.has(node))
    )
      return place;
  }
  return plain;
}
