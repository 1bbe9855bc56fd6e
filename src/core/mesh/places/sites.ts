import {
  boundsOf,
  boxSides,
  closestParameter,
  curveLength,
  distanceToCurve,
  intersections,
  line,
  pointAt,
  type Box,
  type Curve,
} from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import { jacobianAt, naturalCoordinates, normalAt, positionAt, tangentAt } from '../mapping';
import { cornersOf, nodePosition, type Mesh } from '../mesh';
import { TRIANGLE } from '../shapes/domains';
import type { Quadrature } from '../shapes/quadrature';
import type { Shape, ShapeValues, Side } from '../shapes/shape';
import { topologyOf, type Facet } from '../topology';
import { unit, type Vector } from '../vectors';
import type { Location, Locator } from './locator';

/** A quadrature point of a place. Loads and monitors are sums over sites, whatever the method. */
export interface Site extends Location {
  readonly position: readonly number[];
  /** Its share of the place's volume, area or length, or of its number of points. */
  readonly weight: number;
  /** Outward, where the site is on the boundary. */
  readonly normal?: readonly number[];
}

/** An edge of a cell. */
export interface Edge {
  readonly cell: number;
  readonly side: Side;
}

export function nodeSite(mesh: Mesh, node: number): Site {
  const cell = topologyOf(mesh).cellsAt(node)[0];
  const { shape, nodes } = mesh.cells[cell];
  return { cell, xi: shape.nodes[nodes.indexOf(node)], position: nodePosition(mesh, node), weight: 1 };
}

const sampled = new WeakMap<Shape, ShapeValues[]>();

/** The shape functions at the points of the domain's sampling rule. */
function atSamples(shape: Shape): ShapeValues[] {
  const values = sampled.get(shape) ?? shape.domain.sampling.map(({ xi }) => shape.evaluate(xi));
  sampled.set(shape, values);
  return values;
}

export function cellSites(mesh: Mesh, cell: number): Site[] {
  const own = mesh.cells[cell];
  return atSamples(own.shape).map((shape, p) => {
    const { xi, weight } = own.shape.domain.sampling[p];
    return { cell, xi, position: positionAt(mesh, own, shape), weight: weight * jacobianAt(mesh, own, shape) };
  });
}

/** `measure` gives a vector as long as the side's length or area is large against that of its domain. */
function sideSites(mesh: Mesh, { cell, side }: Edge, measure: typeof normalAt, isNormal: boolean): Site[] {
  const parent = mesh.cells[cell];
  const own = { shape: side.shape, nodes: side.nodes.map((a) => parent.nodes[a]) };
  const corners = side.nodes.map((a) => parent.shape.nodes[a]);
  return atSamples(side.shape).map((shape, p) => {
    const vector = measure(mesh, own, shape);
    return {
      cell,
      xi: corners[0].map((_, k) => corners.reduce((sum, corner, a) => sum + shape.values[a] * corner[k], 0)),
      position: positionAt(mesh, own, shape),
      weight: side.shape.domain.sampling[p].weight * Math.hypot(...vector),
      normal: isNormal ? unit(vector) : undefined,
    };
  });
}

export function facetSites(mesh: Mesh, facet: Facet): Site[] {
  const side = mesh.cells[facet.cell].shape.facets[facet.side];
  return sideSites(mesh, { cell: facet.cell, side }, normalAt, topologyOf(mesh).isBoundary(facet));
}

export const edgeSites = (mesh: Mesh, edge: Edge): Site[] =>
  sideSites(mesh, edge, (_, line, shape) => tangentAt(mesh, line, shape, 0), false);

export function siteAt(mesh: Mesh, cell: number, position: Vector, weight: number, normal?: Vector): Site[] {
  const xi = naturalCoordinates(mesh, mesh.cells[cell], position);
  return xi ? [{ cell, xi, position, weight, normal }] : [];
}

/** The rule of a cell's edges, which a method of high degree makes finer. */
export const lineSampling = (mesh: Mesh, cell: number): Quadrature =>
  mesh.cells[cell].shape.edges[0].shape.domain.sampling;

/** The part of a segment that is in the body, which need not follow the sides of cells or end at nodes. */
export function segmentSites(mesh: Mesh, locator: Locator, segment: Curve): Site[] {
  const topology = topologyOf(mesh);
  const chordOf = (facet: Facet): Curve => {
    const [a, b] = topology.facetCell(facet).nodes;
    return line(nodePosition(mesh, a) as Point, nodePosition(mesh, b) as Point);
  };
  const crossings = topology
    .facetsOf(locator.near(boundsOf([segment.a, segment.b])))
    .flatMap((facet) => intersections(segment, chordOf(facet), mesh.tolerance));
  const length = curveLength(segment);
  const breaks = [0, 1, ...crossings.map((p) => closestParameter(segment, p))]
    .sort((s, t) => s - t)
    .filter((t, i, all) => i === 0 || (t - all[i - 1]) * length > mesh.tolerance);

  return breaks.slice(1).flatMap((to, i) => {
    const from = breaks[i];
    const cells = locator.find(pointAt(segment, (from + to) / 2)).map(({ cell }) => cell);
    const follows = (facet: Facet): boolean =>
      topology.isBoundary(facet) &&
      [from, to].every((t) => distanceToCurve(chordOf(facet), pointAt(segment, t)) <= 2 * mesh.tolerance);
    // Along a slit there are two faces.
    const faces = topology.facetsOf(cells).filter(follows);
    const carriers = faces.length
      ? faces.map((face) => facetSites(mesh, face)[0])
      : cells.slice(0, 1).map((cell) => ({ cell, normal: undefined }));
    return carriers.flatMap(({ cell, normal }) =>
      lineSampling(mesh, cell).flatMap(({ xi: [r], weight }) =>
        siteAt(
          mesh,
          cell,
          pointAt(segment, from + ((to - from) * (r + 1)) / 2),
          (weight * (to - from) * length) / 2,
          normal,
        ),
      ),
    );
  });
}

/** The part of a cell that is in a box, by Sutherland and Hodgman's clipping of the polygon of its corners. */
export function clippedCellSites(mesh: Mesh, cell: number, box: Box): Site[] {
  const cross = (o: Point, p: Point, q: Point): number => (p[0] - o[0]) * (q[1] - o[1]) - (p[1] - o[1]) * (q[0] - o[0]);
  let polygon = cornersOf(mesh.cells[cell]).map((node) => nodePosition(mesh, node) as Point);
  for (const { a, b } of boxSides(box)) {
    polygon = polygon.flatMap((p, i, all) => {
      const q = all[(i + 1) % all.length];
      const [s, t] = [cross(a, b, p), cross(a, b, q)];
      return [...(s >= 0 ? [p] : []), ...(s * t < 0 ? [pointAt(line(p, q), s / (s - t))] : [])];
    });
  }
  return polygon.slice(2).flatMap((q, i) => {
    const [o, p] = [polygon[0], polygon[i + 1]];
    return TRIANGLE.sampling.flatMap(({ xi: [r, s], weight }) => {
      const position = o.map((x, k) => x + r * (p[k] - x) + s * (q[k] - x)) as Point;
      return cross(o, p, q) > 0 ? siteAt(mesh, cell, position, weight * cross(o, p, q)) : [];
    });
  });
}

export const totalWeight = (sites: readonly Site[]): number => sites.reduce((sum, site) => sum + site.weight, 0);
