import type { Model } from '../../model/model';
import { dot } from '../linalg/vector';
import { normalAt } from '../mesh/mapping';
import { cornersOf, nodePosition, type Cell, type Mesh } from '../mesh/mesh';
import { Places } from '../mesh/places/places';
import { cutBeside } from '../mesh/quadrilateral-cuts';
import { topologyOf } from '../mesh/topology';
import { apart, between, minus, unit } from '../mesh/vectors';

/** An element on a hole may be so many of its radii deep. A deeper one is cut at a share of its depth, so often at most. */
const AT_HOLES = { deepest: 0.75, share: 1 / 3, cuts: 5 };
/** And one on the edge of a plate so many thicknesses. */
const AT_EDGES = { deepest: 10, share: 0.08 };

/** Cuts a strip off the cells along those sides of the boundary from which they reach too far. */
function cutWhere(mesh: Mesh, share: number, isTooDeep: (side: Cell, depth: number) => boolean): Mesh {
  const topology = topologyOf(mesh);
  const nodes = topology.boundary().flatMap((facet) => {
    const [side, corners] = [topology.facetCell(facet), cornersOf(mesh.cells[facet.cell])];
    const depths = corners.map((node, a) => {
      const next = corners[(a + 1) % 4];
      const leaves = side.nodes.includes(node) !== side.nodes.includes(next);
      return leaves ? apart(nodePosition(mesh, node), nodePosition(mesh, next)) : 0;
    });
    return isTooDeep(side, Math.max(...depths)) ? cornersOf(side) : [];
  });
  return nodes.length ? cutBeside(mesh, new Set(nodes), share) : mesh;
}

/** Positive where the side curves round a hole. */
function curvatureOf(mesh: Mesh, side: Cell): number {
  const [from, to, middle] = side.nodes.map((node) => nodePosition(mesh, node));
  const outward = unit(normalAt(mesh, side, side.shape.evaluate([0])));
  return (8 * dot(minus(between(from, to, 0.5), middle), outward)) / apart(from, to) ** 2;
}

/** Stresses die away from a hole within its radius, which the cells of a grid may be far deeper than. */
export function linedAtHoles(mesh: Mesh): Mesh {
  for (let cuts = 0; cuts < AT_HOLES.cuts; cuts++) {
    const before = mesh;
    mesh = cutWhere(before, AT_HOLES.share, (side, depth) => depth * curvatureOf(before, side) > AT_HOLES.deepest);
    if (mesh === before) break;
  }
  return mesh;
}

/**
 * Where the edge of a plate is free to twist, its twisting moment falls to zero within about a thickness. A large
 * element spreads that fall, and leaves a thin plate over 1% too soft.
 */
export function linedAtSoftEdges(model: Model, mesh: Mesh): Mesh {
  const places = new Places(mesh, model);
  const held = model.supports.flatMap(({ on, rx, ry, hard, symmetry }, i) =>
    hard || symmetry || (rx ?? ry) !== undefined ? new Set(places.select(on, ['supports', i, 'on']).nodes) : [],
  );
  const thinnest = Math.min(...model.sections.map(({ theory, thickness }) => (theory === 'kirchhoff' ? 0 : thickness)));
  return cutWhere(
    mesh,
    AT_EDGES.share,
    ({ nodes }, depth) =>
      depth > AT_EDGES.deepest * thinnest && !held.some((members) => nodes.every((node) => members.has(node))),
  );
}
