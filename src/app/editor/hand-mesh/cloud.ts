// Editing a mesh as a cloud of nodes, as the meshfree methods see it.
import { incircle } from 'robust-predicates';
import { boxSides, closestPoint, distance, distanceToCurve, line } from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import { loopContains } from '../../../model/loops';
import type { Model } from '../../../model/model';
import { placesOf } from '../../../model/places-of';
import { refuseEdit } from '../drawing/parts';
import { tryLocate } from '../drawing/places';
import { cross, minus } from '../drawing/vectors';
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
  type HeldCell,
} from './cells';
import { addNode, moveNodes } from './edits';

/** A node this near a side, as a share of its length, goes onto it. */
const ON_SIDE = 0.04;
/** A node is scattered by up to this share of its distance to the nearest side or diagonal, so that no cell folds. */
const SCATTER = 0.3;

const isSameGroups = (a: HeldCell, b: HeldCell): boolean => a.groups.join() === b.groups.join();

/** Adds a node. One inside a cell, or on a side, is joined into the mesh by triangles. */
export function insertNode(model: Model, clicked: Point): Model {
  const mesh = meshOfModel(model);
  const cells: HeldCell[] = cellsOf(mesh);
  const body = cells.filter(isPlaneCell);
  const sideOf = ([a, b]: readonly (number | undefined)[]): ReturnType<typeof line> =>
    line(pointOf(mesh, a ?? 0), pointOf(mesh, b ?? 0));
  const shareAway = (side: readonly (number | undefined)[]): number =>
    distanceToCurve(sideOf(side), clicked) / distance(sideOf(side).a, sideOf(side).b);
  const [split] = body
    .flatMap(sidesOf)
    .filter((side) => shareAway(side) < ON_SIDE)
    .sort((p, q) => shareAway(p) - shareAway(q));
  const isSplit = (a: number, b: number): boolean =>
    split !== undefined && sideKey(a, b) === sideKey(split[0], split[1]);
  const hosts = body.filter((cell) =>
    split ? sidesOf(cell).some(([a, b]) => isSplit(a, b)) : loopContains(polygonOf(mesh, cell), clicked),
  );
  if (!hosts.length) return addNode(model, clicked);
  const p = split ? closestPoint(sideOf(split), clicked) : clicked;
  if (
    hosts.some((cell) =>
      polygonSides(polygonOf(mesh, cell)).some(({ a, b }) => distance(a, p) < ON_SIDE * distance(a, b)),
    )
  )
    return model;
  if (hosts.some((cell) => cell.nodes.length > cornersOf(cell).length))
    refuseEdit(
      'A node can be put only into a mesh of 3-node triangles or 4-node quadrilaterals. Subdivide this one.',
      p,
    );

  const nodes = [...mesh.nodes, p];
  const node = mesh.nodes.length;
  const kept = cells.flatMap((cell) => {
    const [a, b] = cell.nodes;
    if (cell.element === 'line2' && isSplit(a, b)) return [{ ...cell, nodes: [a, node] }, { ...cell, nodes: [node, b] }]; // prettier-ignore
    return hosts.includes(cell) ? [] : cell;
  });
  const fan = hosts.flatMap((cell) =>
    sidesOf(cell).flatMap(([a, b]): HeldCell[] =>
      isSplit(a, b) ? [] : [{ element: 'tri3', groups: cell.groups, nodes: [node, a, b] }],
    ),
  );
  const isFixed = fixedSides(model);
  // Lawson's flips keep the triangles round the new node as little pointed as they can be.
  const done: HeldCell[] = [];
  for (let own = fan.pop(); own; own = fan.pop()) {
    const [, a, b] = own.nodes;
    const k = kept.findIndex((cell) => cell.element === 'tri3' && cell.nodes.includes(a) && cell.nodes.includes(b));
    const far = kept[k]?.nodes.find((other) => other !== a && other !== b);
    const [A, B, C] = [a, b, far ?? a].map((corner) => pointOf({ nodes }, corner));
    const isInside = Math.sign(cross(minus(A, p), minus(B, p))) * incircle(...p, ...A, ...B, ...C) > 0;
    if (far === undefined || !isInside || isFixed(a, b) || !isSameGroups(own, kept[k])) done.push(own);
    else {
      kept.splice(k, 1);
      fan.push({ ...own, nodes: [node, a, far] }, { ...own, nodes: [node, far, b] });
    }
  }
  return withCells(model, nodes, [...kept, ...done]);
}

/** Whether a side belongs to a named edge, or lies along the segment of a place. */
function fixedSides(model: Model): (a: number, b: number) => boolean {
  const mesh = meshOfModel(model);
  const named = new Set(
    cellsOf(mesh).flatMap(({ element, nodes }) => (element.startsWith('line') ? sideKey(nodes[0], nodes[1]) : [])),
  );
  const segments = placesOf(model).flatMap(([place]) => {
    const locus = tryLocate(place, model.geometry);
    return locus?.kind === 'segment' ? [locus.segment] : locus?.kind === 'box' ? boxSides(locus.box) : [];
  });
  return (a, b) => {
    const ends = [pointOf(mesh, a), pointOf(mesh, b)];
    const tolerance = 1e-3 * distance(ends[0], ends[1]);
    return (
      named.has(sideKey(a, b)) || segments.some((segment) => ends.every((p) => distanceToCurve(segment, p) < tolerance))
    );
  };
}

/** Moves the corners of cells at random, but for those on a boundary, between groups or under a place. */
export function scatterNodes(model: Model, random: () => number = Math.random): Model {
  const mesh = meshOfModel(model);
  const cells = cellsOf(mesh);
  const isFixed = fixedSides(model);
  const spots = placesOf(model).flatMap(([place]) => {
    const locus = tryLocate(place, model.geometry);
    return locus?.kind === 'point' ? [locus.point] : [];
  });
  const unpaired = new Map<number, { cell: HeldCell; ends: number[] }>();
  const held = new Set(cells.flatMap(({ element, nodes }) => (element === 'point1' ? nodes : [])));
  const room = new Map<number, number>();
  for (const cell of cells.filter(isPlaneCell)) {
    for (const [a, b] of sidesOf(cell)) {
      const other = unpaired.get(sideKey(a, b));
      if (other && isSameGroups(other.cell, cell) && !isFixed(a, b)) unpaired.delete(sideKey(a, b));
      else unpaired.set(sideKey(a, b), { cell, ends: [a, b] });
    }
    const polygon = polygonOf(mesh, cell);
    const heights = polygonSides(polygon).map(({ a, b }, i) => {
      const c = polygon[(i + 2) % polygon.length];
      return Math.abs(cross(minus(b, a), minus(c, a))) / Math.max(distance(a, b), distance(b, c), distance(c, a));
    });
    for (const node of cornersOf(cell)) room.set(node, Math.min(room.get(node) ?? Infinity, ...heights));
  }
  for (const { ends } of unpaired.values()) for (const node of ends) held.add(node);
  const free = [...room].filter(
    ([node, gap]) => !held.has(node) && spots.every((p) => distance(p, pointOf(mesh, node)) > 1e-3 * gap),
  );
  if (!free.length) refuseEdit('Every node is on a boundary or under a place, so none can be scattered.');
  const targets = new Map(
    free.map(([node, gap]): [string, Point] => {
      const [[x, y], angle, radius] = [
        pointOf(mesh, node),
        2 * Math.PI * random(),
        SCATTER * gap * Math.sqrt(random()),
      ];
      return [`${x},${y}`, [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]];
    }),
  );
  return moveNodes(model, new Set(free.map(([node]) => node)), (p) => targets.get(p.join()) ?? p);
}
