import { fourSides } from '../../model/four-sided';
import { hybridOptions, isInelastic, isNodal, theoryOf } from '../../model/hybrid';
import { drawingArea } from '../../model/loops';
import type { Model } from '../../model/model';
import { InputError } from '../../model/problem';
import { spaceOf } from '../../model/spaces';
import { dot } from '../linalg/vector';
import { tangentAt } from '../mesh/mapping';
import { cornersOf, nodePosition, type Mesh } from '../mesh/mesh';
import { Places } from '../mesh/places/places';
import { gradeTowards, intoQuadrilaterals } from '../mesh/quadrilateral-cuts';
import { topologyOf } from '../mesh/topology';
import { apart, extentsOf, unit, type Vector } from '../mesh/vectors';
import { meshDrawing } from './drawn-mesh';

/** How many times larger than the mesh's size the elements are, and between how many a drawing then has. */
interface Coarseness {
  readonly factor: number;
  readonly cells: readonly [fewest: number, most: number];
  readonly rings: number;
}

function coarsenessOf(model: Model): Coarseness {
  const { basis = 'legendre' } = hybridOptions(model);
  if (isNodal(model)) return { factor: 1, cells: model.mesh.size ? [1, 4000] : [150, 150], rings: 0 };
  if (basis !== 'legendre') return { factor: Infinity, cells: [1, 1], rings: 0 };
  if (theoryOf(model)) return { factor: 8, cells: [4, 9], rings: 0 };
  if (spaceOf(model).dimension === 3) return { factor: 4, cells: [4, 25], rings: 1 };
  return isInelastic(model) ? { factor: 4, cells: [24, 100], rings: 1 } : { factor: 5, cells: [12, 100], rings: 3 };
}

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

/** A few large curved quadrilaterals or bricks for stress-based elements, graded where the stress is singular. */
export function coarseMesh(model: Model): Mesh {
  const { geometry, mesh: given } = model;
  const options = hybridOptions(model);
  const { factor, cells, rings } = coarsenessOf(model);
  const [largest, least] = cells.map((count) => Math.sqrt(drawingArea(geometry) / count));
  const size = options.size ?? Math.min(largest, Math.max(least, factor * (given.size ?? Infinity)));
  const refine = given.refine?.map((each) => ({ ...each, size: Math.min(size, Math.min(factor, 5) * each.size) }));
  const { extrude } = geometry;
  const theory = theoryOf(model);
  const hasDivisions = given.mapped?.some(({ divisions }) => divisions);
  const layers =
    extrude && (theory || hasDivisions)
      ? (extrude.layers ?? (theory === 'beam' ? 4 : 1))
      : Math.min(extrude?.layers ?? Infinity, Math.ceil((extrude?.depth ?? 0) / size / 1.5));
  const grade = (plane: Mesh): Mesh => {
    const vertices = singularVertices(model, plane);
    const affordable = vertices.length > 40 ? 0 : vertices.length > 12 ? 1 : rings;
    const depth = options.grading ?? (hasDivisions ? 0 : Math.min(rings, affordable));
    // The smallest elements must stay far larger than the distance within which a place is at a node.
    const shortest = (vertex: Vector): number =>
      Math.min(...plane.cells.flatMap(cornersOf).map((node) => apart(nodePosition(plane, node), vertex) || Infinity));
    const smallest = Math.min(...vertices.map(shortest)) / 4 ** depth;
    const floor = 1e-9 * apart(...extentsOf(plane.coordinates));
    return {
      ...gradeTowards(plane, vertices, depth),
      tolerance: Math.max(floor, Math.min(plane.tolerance, smallest / 50)),
    };
  };
  const attempt = (mapped: Model['mesh']['mapped']): Mesh =>
    meshDrawing(
      { ...model, geometry: { ...geometry, extrude: extrude && { ...extrude, layers } }, mesh: { refine, mapped } },
      size,
      isNodal(model) ? 'quad4' : 'quad8',
      grade,
    );
  if (!given.mapped?.length && !refine?.length && geometry.regions.every(fourSides)) {
    try {
      return attempt(geometry.regions.map(({ name }) => ({ region: name })));
    } catch (error) {
      // Grids need not fit a drawing that did not ask for them.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return attempt(given.mapped);
}

/** An imported mesh as stress-based elements can take it. */
export function coarseImport(model: Model, mesh: Mesh): Mesh {
  const odd = mesh.cells.find(({ shape }) => shape.domain.corners !== 2 ** mesh.dimension);
  if (!odd) return mesh;
  if (mesh.dimension === 3)
    throw new InputError(
      ['mesh'],
      `stress-based solids are bricks, and this mesh has "${odd.shape.name}". Use "fem", or a mesh of bricks.`,
    );
  return intoQuadrilaterals(mesh, isNodal(model) || mesh.cells.every(({ shape }) => shape.order === 1) ? 1 : 2);
}
