import type { Model } from '../../model/model';
import { locate } from '../../model/place';
import { spaceOf } from '../../model/spaces';
import { dot } from '../linalg/vector';
import { tangentAt } from '../mesh/mapping';
import { cornersOf, nodePosition, type Mesh } from '../mesh/mesh';
import { Places } from '../mesh/places/places';
import { gradeTowards } from '../mesh/quadrilateral-cuts';
import { topologyOf } from '../mesh/topology';
import { apart, unit, type Vector } from '../mesh/vectors';

/** The angle of the body at each vertex of its boundary, in degrees. */
function boundaryAngles(mesh: Mesh): Map<number, number> {
  const topology = topologyOf(mesh);
  const angles = new Map(topology.boundary().flatMap((facet) => cornersOf(topology.facetCell(facet)).map((node) => [node, 0]))); // prettier-ignore
  for (const cell of mesh.cells) {
    cornersOf(cell).forEach((node, a) => {
      const sum = angles.get(node);
      if (sum === undefined) return;
      const xi = cell.shape.nodes[a];
      const [first, second] = [0, 1].map((r) => unit(tangentAt(mesh, cell, cell.shape.evaluate(xi), r)));
      angles.set(node, sum + (180 / Math.PI) * Math.acos(xi[0] * xi[1] * dot(first, second)));
    });
  }
  return angles;
}

/** Re-entrant corners, the tips of cracks, and the ends of supports that are clamped or not at a sharp corner. */
function singularVertices(model: Model, mesh: Mesh): Vector[] {
  const angles = boundaryAngles(mesh);
  const singular = new Set([...angles].flatMap(([node, angle]) => (angle > 205 ? node : [])));
  const { dimension, unknowns } = spaceOf(model);
  const [places, topology] = [new Places(mesh, model), topologyOf(mesh)];
  const holds = [
    ...model.supports.map((support, i) => ({ on: support.on, held: support, path: ['supports', i, 'on'] })),
    ...model.loads.flatMap(({ on, displacement, rigid }, i) =>
      displacement || rigid ? { on, held: displacement ?? { ux: 0, uy: 0 }, path: ['loads', i, 'on'] } : [],
    ),
  ];
  for (const { on, held, path } of dimension === 2 ? holds : []) {
    const nodes = new Set(places.select(on, path).nodes);
    const ends = new Set<number>();
    for (const side of topology.boundary().map((facet) => topology.facetCell(facet)))
      if (side.nodes.every((node) => nodes.has(node)))
        for (const node of cornersOf(side)) if (!ends.delete(node)) ends.add(node);
    const isClamped = unknowns.every((field) => held[field] !== undefined);
    for (const node of ends) if ((angles.get(node) ?? 0) > (isClamped ? 60 : 100)) singular.add(node);
  }
  return [...singular].map((node) => nodePosition(mesh, node));
}

/** The vertices at which forces are concentrated. */
function loadedVertices({ loads, geometry }: Model, mesh: Mesh): Vector[] {
  const corners = mesh.cells.flatMap(cornersOf).map((node) => nodePosition(mesh, node));
  return loads.flatMap(({ on }, i) => {
    const locus = typeof on === 'string' || on.through ? undefined : locate(on, geometry, ['loads', i, 'on']);
    return locus?.kind === 'point'
      ? corners.filter((corner) => apart(corner, locus.point) <= mesh.tolerance).slice(0, 1)
      : [];
  });
}

/** Puts so many rings round each singular corner of a plane mesh, or up to `usual`, and one round each concentrated force. */
export function gradeCorners(model: Model, plane: Mesh, asked: number | undefined, usual: number): Mesh {
  const vertices = singularVertices(model, plane);
  const rings = asked ?? Math.min(usual, vertices.length > 40 ? 0 : vertices.length > 12 ? 1 : usual);
  const loaded = loadedVertices(model, plane).filter((point, i, all) =>
    [...vertices, ...all.slice(0, i)].every((other) => apart(point, other) > 0),
  );
  return gradeTowards(gradeTowards(plane, vertices, rings), loaded.length > 40 ? [] : loaded, Math.min(rings, 1));
}
