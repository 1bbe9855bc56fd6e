import { boundsOf, curveBounds, distanceToCurve, sagitta, type Curve } from '../../../model/curve';
import type { Geometry, Point } from '../../../model/geometry';
import { drawnCurves, regionContains } from '../../../model/loops';
import type { Locus } from '../../../model/place';
import type { Path } from '../../../model/problem';
import { cornersOf, nodePosition, type Mesh } from '../mesh';
import type { Facet } from '../topology';
import { between, type Vector } from '../vectors';
import type { Bounds } from './locator';
import type { Candidates, Selection, Selector } from './selection';
import { cellSites, clippedCellSites, segmentSites, totalWeight, type Site } from './sites';

export function planeCandidates(
  selector: Selector,
  geometry: Geometry,
  locus: Locus,
  path: Path,
  wanted: number | undefined,
): Candidates {
  switch (locus.kind) {
    case 'group':
      return selector.inGroup(selector.group(locus.name, path));
    case 'point':
      return [() => selector.atPoint(locus.point, isDrawn(geometry, locus.point, selector.mesh.tolerance))];
    case 'segment':
      return onSegment(selector, locus.segment);
    case 'boundary':
      return onBoundary(selector, locus.curves);
    case 'box':
      return inBox(selector, locus.box, wanted, (cell) => clippedCellSites(selector.mesh, cell, locus.box));
  }
}

export const isDrawn = (geometry: Geometry, [x, y]: Vector, tolerance: number): boolean =>
  geometry.regions.some((region) => regionContains(region, [x, y])) ||
  drawnCurves(geometry).some((curve) => distanceToCurve(curve, [x, y]) <= tolerance);

function onSegment(selector: Selector, segment: Curve): Candidates {
  const nodes = selector.nodesWhere(curveBounds(segment), (p) => distanceToCurve(segment, p));
  return [
    () => selector.ofSites(1, nodes, segmentSites(selector.mesh, selector.locator, segment)),
    () => selector.ofNodes(nodes),
  ];
}

const gapFrom = (curves: readonly Curve[], p: Vector): number =>
  Math.min(...curves.map((curve) => distanceToCurve(curve, p)));

/** Whether a side whose ends are on some curves runs along them, and does not cut across. */
export function runsAlong(mesh: Mesh, curves: readonly Curve[], [first, last]: readonly number[]): boolean {
  const [a, b] = [first, last].map((node) => nodePosition(mesh, node).slice(0, 2) as Point);
  const sweep = curves.some((curve) => curve.sweep) ? 1.01 * (Math.PI / 2) : 0;
  return gapFrom(curves, between(a, b, 0.5)) <= sagitta({ a, b, sweep }) + mesh.tolerance;
}

/** The sides of the body or of its groups that lie on curves, or in a solid on what the curves sweep along z. */
export function facetsAlong(selector: Selector, curves: readonly Curve[]): Facet[] {
  const { mesh, topology } = selector;
  const nodes = selector.nodesWhere(boundsOf(curves.flatMap(curveBounds)), (p) => gapFrom(curves, p));
  const members = new Set(nodes);
  const parts = selector.parting();
  return topology.facetsOf(selector.cellsAround(nodes)).filter((facet) => {
    const corners = cornersOf(topology.facetCell(facet));
    if (!corners.every((node) => members.has(node)) || !parts(facet)) return false;
    const heights = corners.map((node) => mesh.coordinates[3 * node + 2]);
    if (mesh.dimension === 3 && Math.max(...heights) - Math.min(...heights) <= mesh.tolerance) return false;
    return corners.every((node, i) => runsAlong(mesh, curves, [node, corners[(i + 1) % corners.length]]));
  });
}

function onBoundary(selector: Selector, curves: readonly Curve[]): Candidates {
  const selection = selector.ofFacets(facetsAlong(selector, curves));
  return [() => selection, () => selector.ofNodes(selection?.nodes)];
}

export const nodesInBox = (selector: Selector, box: Bounds): number[] =>
  selector.nodesWhere(box, (p) => Math.max(...p.map((x, k) => Math.max(box[0][k] - x, x - box[1][k]))));

/** A box that is flat in no direction. `clip` gives the part of a cell that is in it. */
export function inBox(
  selector: Selector,
  box: Bounds,
  wanted: number | undefined,
  clip: (cell: number) => Site[],
): Candidates {
  const { mesh } = selector;
  const nodes = nodesInBox(selector, box);
  const members = new Set(nodes);
  const near = selector.locator.near(box);
  const isWhole = (cell: number): boolean => mesh.cells[cell].nodes.every((node) => members.has(node));
  const sites = (): Site[] => near.flatMap((cell) => (isWhole(cell) ? cellSites(mesh, cell) : clip(cell)));
  const body: Selection = { dimension: mesh.dimension, cells: near.filter(isWhole), nodes, sites };
  const covered = (): number => box[0].reduce((share, low, k) => share / (box[1][k] - low), totalWeight(sites()));
  return [
    () => (body.cells.length ? body : undefined),
    () => selector.ofFacets(selector.facetsOn(nodes)),
    () => (mesh.dimension === 3 ? selector.ofEdges(selector.edgesOn(nodes)) : undefined),
    // A box that is too small for any cell is still a piece of the body, unless it only picks out a boundary node.
    () => (covered() > (nodes.length && wanted === undefined ? 0.999 : 0) ? body : undefined),
    () => selector.ofNodes(nodes),
  ];
}
