import { distance, distanceToCurve, line, type Curve } from '../../model/curve';
import { ELEMENTS } from '../../model/elements';
import type { Point } from '../../model/geometry';
import { linesOf, planePath } from '../../model/lines';
import { loopContains, regionContains } from '../../model/loops';
import type { EmbeddedMesh } from '../../model/mesh';
import type { Model } from '../../model/model';
import type { Place } from '../../model/place';
import type { Path } from '../../model/problem';
import { linePath, linePieces, placeOfPiece } from './drawing/lines';
import { drawnEdges, drawnVertices } from './drawing/parts';
import { cross, towards } from './drawing/vectors';
import { cellsOf, isPlaneCell, meshOfModel, pointOf, polygonOf, sideKey, sidesOf } from './hand-mesh/cells';

/** What can be clicked on: the vertices and edges of a drawing, or the nodes and the outline of a mesh. */
export interface Features {
  /** Each has the place that a support on it gets, and the path that selects it. */
  readonly vertices: readonly { point: Point; place: Place; path: Path }[];
  readonly edges: readonly { curve: Curve; place: Place; path?: Path }[];
}

function drawnFeatures({ geometry }: Model): Features {
  const lines = linesOf(geometry);
  const cracks = geometry.cracks.map((crack, c) => ({ ...crack, own: ['geometry', 'cracks', c] }));
  return {
    vertices: [
      ...drawnVertices(geometry),
      ...cracks.flatMap(({ path, own }) =>
        path.map((point, i) => ({ point, place: { point }, path: [...own, 'path', i] })),
      ),
      ...lines.flatMap((own, l) =>
        planePath(own).map((point, i) => ({ point, place: { point }, path: [...linePath(l), 'path', i] })),
      ),
    ],
    edges: [
      ...drawnEdges(geometry),
      ...cracks.flatMap(({ name, path, own }) =>
        path.slice(1).map((b, i) => ({ curve: line(path[i], b), place: name, path: own })),
      ),
      ...linePieces(geometry).map(({ curve, line: l }): Features['edges'][number] => ({
        curve,
        // A bar carries nothing by its name, so there it is the body under it that is taken.
        place: geometry.regions.length ? { segment: [curve.a, curve.b] } : placeOfPiece(lines[l], curve.a, curve.b),
        path: linePath(l),
      })),
    ],
  };
}

/** The outline of a mesh, in straight runs of sides. */
function straightRuns(mesh: EmbeddedMesh): Curve[] {
  const outline = new Map<number, [number, number]>();
  for (const cell of cellsOf(mesh).filter(isPlaneCell))
    for (const [a, b] of sidesOf(cell)) if (!outline.delete(sideKey(a, b))) outline.set(sideKey(a, b), [a, b]);
  const beside = new Map<number, number[]>();
  for (const ends of outline.values())
    ends.forEach((node, i) => beside.set(node, [...(beside.get(node) ?? []), ends[1 - i]]));
  const endOfRun = (from: number, to: number): Point => {
    const direction = towards(pointOf(mesh, from), pointOf(mesh, to));
    for (;;) {
      const next = beside.get(to)?.find((node) => outline.has(sideKey(to, node)));
      const onward = next === undefined ? undefined : towards(pointOf(mesh, to), pointOf(mesh, next));
      if (next === undefined || !onward || Math.abs(cross(direction, onward)) > 1e-7 || distance(direction, onward) > 1)
        return pointOf(mesh, to);
      outline.delete(sideKey(to, next));
      to = next;
    }
  };
  const runs: Curve[] = [];
  for (const [key, [a, b]] of outline) {
    outline.delete(key);
    runs.push(line(endOfRun(b, a), endOfRun(a, b)));
  }
  return runs;
}

function meshFeatures(mesh: EmbeddedMesh): Features {
  const points = mesh.nodes.map((_, node) => pointOf(mesh, node));
  const lines = mesh.blocks.filter(({ element, groups }) => ELEMENTS[element].dimension === 1 && groups.length);
  const isSolid = mesh.blocks.some(({ element }) => ELEMENTS[element].dimension === 3);
  return {
    vertices: points.map((point, node) => ({ point, place: { point }, path: ['mesh', 'nodes', node] })),
    edges: [
      ...lines.flatMap(({ cells, groups }) =>
        cells.map(([a, b]) => ({ curve: line(points[a], points[b]), place: groups[0] })),
      ),
      ...(isSolid ? [] : straightRuns(mesh)).map((curve): Features['edges'][number] => ({
        curve,
        place: { segment: [curve.a, curve.b] },
      })),
    ],
  };
}

const known = new WeakMap<object, Features>();

export function featuresOf(model: Model): Features {
  const source = model.mesh.nodes ? model.mesh : model.geometry;
  const features = known.get(source) ?? (model.mesh.nodes ? meshFeatures(meshOfModel(model)) : drawnFeatures(model));
  known.set(source, features);
  return features;
}

/** Of those that are as near, the first. */
export function nearest<T>(items: readonly T[], gap: (item: T) => number, reach: number): T | undefined {
  let best: T | undefined;
  const tie = 1e-6 * reach;
  for (const item of items) {
    const own = gap(item);
    if (own <= reach) [best, reach] = [item, own - tie];
  }
  return best;
}

export const vertexAt = (model: Model, p: Point, reach: number): Features['vertices'][number] | undefined =>
  nearest(featuresOf(model).vertices, ({ point }) => distance(point, p), reach);

export const edgeAt = (model: Model, p: Point, reach: number): Features['edges'][number] | undefined =>
  nearest(featuresOf(model).edges, ({ curve }) => distanceToCurve(curve, p), reach);

/** The path of the cell that holds a point, in a model that has its own mesh. */
export function cellAt(model: Model, p: Point): Path | undefined {
  const mesh = meshOfModel(model);
  const spans = (nodes: number[], k: number): boolean =>
    nodes.some((node) => (mesh.nodes[node][k] ?? 0) <= p[k]) &&
    nodes.some((node) => (mesh.nodes[node][k] ?? 0) >= p[k]);
  for (const [b, { element, cells }] of mesh.blocks.entries()) {
    const c = isPlaneCell({ element })
      ? cells.findIndex(
          (nodes) => spans(nodes, 0) && spans(nodes, 1) && loopContains(polygonOf(mesh, { element, nodes }), p),
        )
      : -1;
    if (c >= 0) return ['mesh', 'blocks', b, 'cells', c];
  }
  return undefined;
}

/** The name of the region, or of the mesh's group, that holds a point. */
export function groupAt(model: Model, p: Point): string | undefined {
  const { geometry, mesh } = model;
  if (!mesh.blocks) return geometry.regions.findLast((region) => regionContains(region, p))?.name;
  return mesh.blocks[Number(cellAt(model, p)?.[2])]?.groups[0];
}
