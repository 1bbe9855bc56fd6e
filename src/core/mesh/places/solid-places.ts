import type { Curve } from '../../../model/curve';
import type { Geometry } from '../../../model/geometry';
import { positionsOf, type Locus, type Place } from '../../../model/place';
import type { Path } from '../../../model/problem';
import { dot } from '../../linalg/vector';
import { cornersOf, nodePosition, type Cell, type Mesh } from '../mesh';
import { skinOf } from '../skin';
import { apart, cross, extentsOf, footOnSegment, minus, unit, type Vector } from '../vectors';
import { clippedSolidSites, lineSites, rectangleSites } from './cuts';
import type { Bounds } from './locator';
import { facetsAlong, inBox, isDrawn, nodesInBox, runsAlong } from './plane-places';
import type { Candidates, Selection, Selector } from './selection';

/** A place given in x and y is what it sweeps along z, or with an `end`, its copy there. */
export function solidCandidates(
  selector: Selector,
  geometry: Geometry,
  place: Place,
  locus: Locus,
  path: Path,
  wanted: number | undefined,
): Candidates {
  const { mesh } = selector;
  const { through, end, box } = typeof place === 'string' ? ({} as Exclude<Place, string>) : place;
  if (through) return [() => (wanted === 1 ? ridgeThrough(selector, through) : patchThrough(selector, through))];

  const [[, , back], [, , front]] = selector.extents;
  const level = end && { back, front }[end];
  const given = positionsOf(place).flatMap(([x, y, z]) => (z === undefined ? [] : [[x, y, z]]));
  const [from, to] = level === undefined ? [back, front] : [level, level];
  const inSolidBox = ([min, max]: Bounds): Candidates => {
    const flat = min.filter((low, k) => max[k] - low <= mesh.tolerance).length;
    const inBody = min[2] >= back && min[2] <= front && isDrawn(geometry, min, mesh.tolerance);
    if (flat === 3) return [() => selector.atPoint(min, inBody)];
    if (flat === 2) return onSegment(selector, min, max, inBody && apart(min.slice(0, 2), max.slice(0, 2)) === 0);
    if (!flat) return inBox(selector, [min, max], wanted, (cell) => clippedSolidSites(mesh, cell, [min, max]));
    const sides = min.flatMap((low, k) => (max[k] - low > mesh.tolerance ? [[0, 0, 0].with(k, max[k] - low)] : []));
    return onRectangle(selector, min, sides[0], sides[1]);
  };

  if (given.length === 2 && !box && apart(given[0], given[1]) > mesh.tolerance)
    return onSegment(selector, given[0], given[1]);
  if (given.length) return inSolidBox(extentsOf(given.flat()));
  switch (locus.kind) {
    case 'point':
      return inSolidBox([[...locus.point, from], [...locus.point, to]]); // prettier-ignore
    case 'box':
      return inSolidBox([[...locus.box[0], from], [...locus.box[1], to]]); // prettier-ignore
    case 'segment': {
      const [a, b] = [locus.segment.a, locus.segment.b].map((p) => [...p, from]);
      return end ? onSegment(selector, a, b) : onRectangle(selector, a, minus(b, a), [0, 0, to - from]);
    }
    case 'boundary':
      return level === undefined
        ? withBorder(selector, selector.ofFacets(facetsAlong(selector, locus.curves)))
        : atEnd(selector, locus.curves, level);
    case 'group': {
      const group = selector.group(locus.name, path);
      if (level === undefined)
        return [...selector.inGroup(group), () => creasesIn(selector, selector.ofCells(group.cells))];
      const facets = selector.topology
        .facetsOf(group.cells)
        .filter((facet) => selector.topology.facetCell(facet).nodes.every((node) => isAt(mesh, node, level)));
      return withBorder(selector, selector.ofFacets(facets));
    }
  }
}

const isAt = (mesh: Mesh, node: number, z: number): boolean =>
  Math.abs(mesh.coordinates[3 * node + 2] - z) <= mesh.tolerance;

/** The sharp edges of the body that lie in a selection. */
function creasesIn(selector: Selector, selection: Selection | undefined): Selection | undefined {
  const members = new Set(selection?.nodes);
  return selector.ofEdges(
    skinOf(selector.mesh).creases.filter(({ line }) => line.nodes.every((node) => members.has(node))),
  );
}

const withBorder = (selector: Selector, face: Selection | undefined): Candidates => [
  () => face,
  () => creasesIn(selector, face),
  () => selector.ofNodes(face?.nodes),
];

function atEnd(selector: Selector, curves: readonly Curve[], z: number): Candidates {
  const { mesh } = selector;
  const facets = facetsAlong(selector, curves);
  const nodes = selector.ofFacets(facets)?.nodes.filter((node) => isAt(mesh, node, z)) ?? [];
  const edges = selector.edgesOn(nodes, facets.map(({ cell }) => cell)); // prettier-ignore
  return [
    () => selector.ofEdges(edges.filter((edge) => runsAlong(mesh, curves, selector.nodesOf(edge)))),
    () => selector.ofNodes(nodes),
  ];
}

function onSegment(selector: Selector, a: Vector, b: Vector, inBody = false): Candidates {
  const nodes = selector.nodesWhere(extentsOf([...a, ...b]), (p) => apart(footOnSegment(a, b, p), p));
  return [() => selector.ofSites(1, nodes, lineSites(selector, a, b, inBody)), () => selector.ofNodes(nodes)];
}

/** The rectangle with a corner at `origin` and the sides u and v. */
function onRectangle(selector: Selector, origin: Vector, u: Vector, v: Vector): Candidates {
  const normal = unit(cross(u, v));
  const bounds = extentsOf([...origin, ...origin.map((x, k) => x + u[k] + v[k])]);
  const offset = (node: number): number => dot(normal, minus(nodePosition(selector.mesh, node), origin));
  const nodes = nodesInBox(selector, bounds).filter((node) => Math.abs(offset(node)) <= selector.mesh.tolerance);
  return [
    () => selector.ofSites(2, nodes, rectangleSites(selector, origin, u, v)),
    () => creasesIn(selector, selector.ofNodes(nodes)) ?? selector.ofEdges(selector.edgesOn(nodes)),
    () => selector.ofNodes(nodes),
  ];
}

/** A mesh stands off a curved surface by less than this share of a cell. */
const STAND_OFF = 0.2;

/** The index of the part that comes nearest to a position, or −1 if none comes near. */
function nearest(mesh: Mesh, parts: readonly Cell[], position: Vector): number {
  let [best, least] = [-1, Infinity];
  parts.forEach((part, i) => {
    const corners = cornersOf(part).map((node) => nodePosition(mesh, node));
    const size = Math.max(...corners.map((corner) => apart(corner, corners[0])));
    if (apart(corners[0], position) > 2 * size) return;
    const gap = gapToPolygon(corners, position);
    if (gap < least && gap <= STAND_OFF * size) [best, least] = [i, gap];
  });
  return best;
}

function gapToPolygon(corners: readonly Vector[], p: Vector): number {
  const sides = corners.map((a, i) => [a, corners[(i + 1) % corners.length]]);
  const toRim = Math.min(...sides.map(([a, b]) => apart(footOnSegment(a, b, p), p)));
  if (corners.length < 3) return toRim;
  const normal = unit(cross(minus(corners[1], corners[0]), minus(corners[2], corners[0])));
  const isOver = sides.every(([a, b]) => dot(normal, cross(minus(b, a), minus(p, a))) >= 0);
  return isOver ? Math.abs(dot(normal, minus(p, corners[0]))) : toRim;
}

function patchThrough(selector: Selector, position: Vector): Selection | undefined {
  const { facets, patches } = skinOf(selector.mesh);
  const found = nearest(selector.mesh, facets.map((facet) => selector.topology.facetCell(facet)), position); // prettier-ignore
  return selector.ofFacets(facets.filter((_, i) => patches[i] === patches[found]));
}

function ridgeThrough(selector: Selector, position: Vector): Selection | undefined {
  const { creases } = skinOf(selector.mesh);
  const found = nearest(selector.mesh, creases.map(({ line }) => line), position); // prettier-ignore
  return selector.ofEdges(creases.filter(({ ridge }) => ridge === creases[found]?.ridge));
}
