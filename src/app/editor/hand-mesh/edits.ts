import { boundsOf, distance, distanceToCurve, intersections, type Curve } from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import { loopContains, signedArea } from '../../../model/loops';
import { mapPlaces } from '../../../model/map-places';
import type { EmbeddedMesh } from '../../../model/mesh';
import type { Model } from '../../../model/model';
import type { Place } from '../../../model/place';
import type { Path } from '../../../model/problem';
import { freshName, refuseEdit } from '../drawing/parts';
import { relocated, tryLocate } from '../drawing/places';
import { cross, middleOf, minus, shifted } from '../drawing/vectors';
import {
  cellsOf,
  cornersOf,
  isPlaneCell,
  meshOfModel,
  pointOf,
  polygonOf,
  polygonSides,
  sideKey,
  sidesOf,
  withCells,
} from './cells';

const toleranceOf = (points: readonly Point[]): number => (points.length ? 1e-7 * distance(...boundsOf(points)) : 0);
const allPoints = (mesh: EmbeddedMesh): Point[] => mesh.nodes.map((_, node) => pointOf(mesh, node));

/** The sign of a polygon's turns, or 0 if they differ or one is missing. */
function senseOf(polygon: readonly Point[]): number {
  const turns = polygonSides(polygon).map(({ a, b }, i) => {
    const [u, v] = [minus(b, a), minus(polygon[(i + 2) % polygon.length], b)];
    return Math.abs(cross(u, v)) > 1e-6 * Math.hypot(...u) * Math.hypot(...v) ? Math.sign(cross(u, v)) : 0;
  });
  return turns.every((turn) => turn === turns[0]) ? turns[0] : 0;
}

function refuseDrawing({ geometry }: Model): void {
  if (geometry.regions.length)
    refuseEdit('This model is meshed from its drawing. Choose "Edit by hand" under Mesh first, or start a new model.');
}

export function addNode(model: Model, p: Point): Model {
  refuseDrawing(model);
  const mesh = meshOfModel(model);
  const points = allPoints(mesh);
  const tolerance = toleranceOf(points);
  return points.some((q) => distance(p, q) <= tolerance)
    ? model
    : { ...model, mesh: { ...mesh, nodes: [...mesh.nodes, p] } };
}

/** Refuses a cell that would overlap another, or that would not share whole sides with it. */
function checkFit(mesh: EmbeddedMesh, polygon: Point[], tolerance: number): void {
  const centreOf = (points: Point[]): Point => [0, 1].map((k) => points.reduce((sum, p) => sum + p[k], 0) / points.length) as Point; // prettier-ignore
  const isEnd = ({ a, b }: Curve, p: Point): boolean => Math.min(distance(a, p), distance(b, p)) <= tolerance;
  for (const other of cellsOf(mesh)
    .filter(isPlaneCell)
    .map((cell) => polygonOf(mesh, cell))) {
    for (const own of polygonSides(polygon)) {
      for (const side of polygonSides(other)) {
        const at = intersections(own, side, tolerance).find((p) => !isEnd(own, p) || !isEnd(side, p));
        if (at) refuseEdit('Elements have to meet at their corners and share whole sides.', at);
      }
    }
    if (loopContains(other, centreOf(polygon)) || loopContains(polygon, centreOf(other)))
      refuseEdit('This element would overlap another.', centreOf(polygon));
  }
}

/** Joins three or four points into an element, of the order and in the groups of its neighbours. */
export function addCell(model: Model, corners: readonly Point[]): Model {
  refuseDrawing(model);
  const polygon = signedArea([...corners]) < 0 ? corners.toReversed() : [...corners];
  if (senseOf(polygon) <= 0) refuseEdit('An element has to be convex, with its corners in order.', corners[0]);
  const mesh = meshOfModel(model);
  const [points, cells] = [allPoints(mesh), cellsOf(mesh)];
  const tolerance = toleranceOf([...points, ...polygon]);
  checkFit(mesh, polygon, tolerance);
  const nodes = [...mesh.nodes];
  const own = polygon.map((p) => {
    const found = points.findIndex((q) => distance(p, q) <= tolerance);
    return found < 0 ? nodes.push(p) - 1 : found;
  });
  const body = cells.filter(isPlaneCell);
  const like = body.find((cell) => cell.nodes.some((node) => own.includes(node))) ?? body.at(0);
  const isQuadratic = like !== undefined && like.nodes.length > 4;
  const middles = new Map(body.flatMap(sidesOf).map(([a, b, middle]) => [sideKey(a, b), middle]));
  const between = polygonSides(isQuadratic ? polygon : []).map(
    (side, i) => middles.get(sideKey(own[i], own[(i + 1) % own.length])) ?? nodes.push(middleOf(side)) - 1,
  );
  const element = own.length === 3 ? (isQuadratic ? 'tri6' : 'tri3') : isQuadratic ? 'quad8' : 'quad4';
  const groups = like?.groups.slice(0, 1) ?? ['body'];
  return withCells(model, nodes, [...cells, { element, groups, nodes: [...own, ...between] }]);
}

/** Gives a name to the sides under each segment that some nodes lie on, so that the place follows them. */
function nameSegments(model: Model, moved: readonly Point[], tolerance: number): Model {
  const mesh = meshOfModel(model);
  const blocks = [...mesh.blocks];
  const next = mapPlaces(model, (place, list) => {
    const locus = list === 'sections' ? undefined : tryLocate(place, model.geometry);
    if (locus?.kind !== 'segment') return place;
    const isOn = (p: Point): boolean => distanceToCurve(locus.segment, p) <= tolerance;
    if (!moved.some(isOn)) return place;
    const sides = cellsOf(mesh).filter(isPlaneCell).flatMap(sidesOf);
    const under = sides.filter(([a, b]) => isOn(pointOf(mesh, a)) && isOn(pointOf(mesh, b)));
    const cells = [...new Map(under.map(([a, b]) => [sideKey(a, b), [a, b]])).values()];
    const length = cells.reduce((sum, [a, b]) => sum + distance(pointOf(mesh, a), pointOf(mesh, b)), 0);
    // A segment that ends inside a side cannot be named by sides.
    if (length < distance(locus.segment.a, locus.segment.b) - 4 * tolerance) return place;
    const group = freshName('edge', blocks.flatMap(({ groups }) => groups)); // prettier-ignore
    blocks.push({ element: 'line2', groups: [group], cells });
    return typeof place === 'object' && place.of ? relocated(place, { group }) : group;
  });
  return blocks.length > mesh.blocks.length ? { ...next, mesh: { ...mesh, blocks } } : model;
}

/** Moves nodes with what is put on them. The middle nodes of their sides go half as far. */
export function moveNodes(model: Model, picked: ReadonlySet<number>, to: (p: Point) => Point): Model {
  const before = meshOfModel(model);
  const [points, cells] = [allPoints(before), cellsOf(before).filter(isPlaneCell)];
  const tolerance = toleranceOf(points);
  const moved = points.map((p, node) => (picked.has(node) ? to(p) : p));
  const touched = cells.filter((cell) => cell.nodes.some((node) => picked.has(node)));
  const drag = (middle: number | undefined, ends: number[]): void => {
    if (middle === undefined || picked.has(middle)) return;
    moved[middle] = ends.reduce(
      (p, end) => shifted(p, minus(moved[end], points[end]), 1 / ends.length),
      points[middle],
    );
  };
  for (const cell of touched) {
    for (const [a, b, middle] of sidesOf(cell)) drag(middle, [a, b]);
    if (cell.element === 'quad9') drag(cell.nodes[8], cornersOf(cell));
    const corners = cornersOf(cell).map((node) => moved[node]);
    if (senseOf(corners) !== senseOf(polygonOf(before, cell))) refuseEdit('That would fold an element.', corners[0]);
  }
  const named = nameSegments(model, [...picked].map((node) => points[node]), tolerance); // prettier-ignore
  const follow = (place: Place): Place => {
    if (typeof place === 'string' || !place.point) return place;
    const { point } = place;
    const node = points.findIndex((p) => distance(p, [point[0], point[1]]) <= tolerance);
    return node < 0 || moved[node] === points[node] ? place : { ...place, point: moved[node] };
  };
  const nodes = before.nodes.map((old, node) => {
    const [x, y] = moved[node];
    return moved[node] === points[node] ? old : ((old[2] === undefined ? [x, y] : [x, y, old[2]]) as typeof old);
  });
  return mapPlaces({ ...named, mesh: { ...meshOfModel(named), nodes } }, follow);
}

/** Removes nodes with their cells, and cells with the nodes that only they had. */
export function removeFromMesh(model: Model, paths: readonly Path[]): Model {
  const mesh = meshOfModel(model);
  const keys = new Set(paths.map((path) => path.join()));
  const isPicked = (node: number): boolean => keys.has(`mesh,nodes,${node}`);
  const all = cellsOf(mesh);
  const body = all.filter((cell) => isPlaneCell(cell) && !keys.has(cell.path.join()) && !cell.nodes.some(isPicked));
  const [used, usedBefore] = [body, all].map((cells) => new Set(cells.flatMap((cell) => cell.nodes)));
  const stays = mesh.nodes.map((_, node) => used.has(node) || (!usedBefore.has(node) && !isPicked(node)));
  const sides = new Set(body.flatMap(sidesOf).map(([a, b]) => sideKey(a, b)));
  const parts = all.filter(
    ({ element, nodes }) =>
      !isPlaneCell({ element }) && (nodes.length > 1 ? sides.has(sideKey(nodes[0], nodes[1])) : stays[nodes[0]]),
  );
  let count = 0;
  const renumbered = stays.map((isKept) => (isKept ? count++ : -1));
  if (!count) return { ...model, mesh: {} };
  const cells = [...body, ...parts].map((cell) => ({ ...cell, nodes: cell.nodes.map((node) => renumbered[node]) }));
  const points = allPoints(mesh);
  const [gone, tolerance] = [points.filter((_, node) => !stays[node]), toleranceOf(points)];
  const next = withCells(model, mesh.nodes.filter((_, node) => stays[node]), cells); // prettier-ignore
  return mapPlaces(next, (place) => {
    const locus = tryLocate(place, model.geometry);
    const isGone = locus?.kind === 'point' && gone.some((p) => distance(p, locus.point) <= tolerance);
    return isGone && typeof place === 'object' ? { ...place, lost: true } : place;
  });
}

/** Gives some cells a material, through a group of their own and a section on it. */
export function assignCells(model: Model, paths: readonly Path[], material: string, thickness: number): Model {
  const mesh = meshOfModel(model);
  const keys = new Set(paths.map((path) => path.join()));
  const on = freshName(`${material} elements`, mesh.blocks.flatMap(({ groups }) => groups)); // prettier-ignore
  const cells = cellsOf(mesh).map((cell) =>
    keys.has(cell.path.join()) ? { ...cell, groups: [...cell.groups, on] } : cell,
  );
  return { ...withCells(model, mesh.nodes, cells), sections: [...model.sections, { on, material, thickness }] };
}
