import { closestPoint, distance, distanceToCurve, line, type Curve } from '../../model/curve';
import { ELEMENTS } from '../../model/elements';
import type { Point } from '../../model/geometry';
import { loopContains, loopCurves, loopVertices, regionContains, regionLoops } from '../../model/loops';
import type { Model } from '../../model/model';
import type { Place } from '../../model/place';
import type { Pointer } from './tool';

/** What can be clicked on: the vertices and edges of a drawing, or the nodes and named lines of an imported mesh. */
export interface Features {
  readonly vertices: readonly { point: Point; place: Place }[];
  readonly edges: readonly { curve: Curve; place: Place }[];
}

function drawnFeatures({ geometry }: Model): Features {
  const loops = geometry.regions.flatMap((region) =>
    regionLoops(region).map((loop, l) => ({ loop, of: { region: region.name, ...(l > 0 && { hole: l - 1 }) } })),
  );
  return {
    vertices: loops.flatMap(({ loop, of }) =>
      loopVertices(loop).map((point, vertex) => ({ point, place: { ...of, vertex } })),
    ),
    edges: loops.flatMap(({ loop, of }) =>
      loopCurves(loop).map((curve) => ({ curve, place: { ...of, edge: curve.edge } })),
    ),
  };
}

function meshFeatures({ nodes = [], blocks = [] }: Model['mesh']): Features {
  const points = nodes.map(([x, y]): Point => [x, y]);
  const lines = blocks.filter(({ element, groups }) => ELEMENTS[element].dimension === 1 && groups.length);
  return {
    vertices: points.map((point) => ({ point, place: { point } })),
    edges: lines.flatMap(({ cells, groups }) =>
      cells.map(([a, b]) => ({ curve: line(points[a], points[b]), place: groups[0] })),
    ),
  };
}

const known = new WeakMap<object, Features>();

export function featuresOf(model: Model): Features {
  const source = model.mesh.nodes ? model.mesh : model.geometry;
  const features = known.get(source) ?? (model.mesh.nodes ? meshFeatures(model.mesh) : drawnFeatures(model));
  known.set(source, features);
  return features;
}

function nearest<T>(items: readonly T[], gap: (item: T) => number, reach: number): T | undefined {
  let best: T | undefined;
  for (const item of items) if (gap(item) <= reach) [best, reach] = [item, gap(item)];
  return best;
}

export const vertexAt = (model: Model, p: Point, reach: number): Features['vertices'][number] | undefined =>
  nearest(featuresOf(model).vertices, ({ point }) => distance(point, p), reach);

export const edgeAt = (model: Model, p: Point, reach: number): Features['edges'][number] | undefined =>
  nearest(featuresOf(model).edges, ({ curve }) => distanceToCurve(curve, p), reach);

/** The name of the region, or of the imported mesh's group, that holds a point. */
export function groupAt({ geometry, mesh: { nodes, blocks } }: Model, p: Point): string | undefined {
  if (!nodes || !blocks) return geometry.regions.find((region) => regionContains(region, p))?.name;
  return blocks.find(({ element, cells }) => {
    const corners = element.startsWith('tri') ? 3 : 4;
    return ELEMENTS[element].dimension === 2 && cells.some((cell) => loopContains(cell.slice(0, corners).map((node) => [nodes[node][0], nodes[node][1]]), p)); // prettier-ignore
  })?.groups[0];
}

export function snap(model: Model, exact: Point, reach: number, grid: number): Pointer {
  const onGrid = exact.map((x) => Number((Math.round(x / grid) * grid).toPrecision(12))) as Point;
  const edge = edgeAt(model, exact, reach)?.curve;
  const onEdge = edge && (closestPoint(edge, onGrid).map((x) => Number(x.toPrecision(14))) as Point);
  return { exact, reach, snapped: vertexAt(model, exact, reach)?.point ?? onEdge ?? onGrid };
}
