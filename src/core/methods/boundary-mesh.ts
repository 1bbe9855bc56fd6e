import { isAllElastic, isLinearised } from '../../model/defaults';
import { DRAWN_ELEMENTS, type DrawnElement } from '../../model/elements';
import { drawingArea, drawnCurves } from '../../model/loops';
import { curveLength } from '../../model/curve';
import type { Model } from '../../model/model';
import { spaceOf } from '../../model/spaces';
import type { Mesh } from '../mesh/mesh';
import { topologyOf } from '../mesh/topology';
import { meshDrawing } from './drawn-mesh';

/** About as many surface elements as a solid gets if it is given no size. */
const USUAL_FACES = 200;
const LINEAR = { tri: 'tri3', quad: 'quad4', tet: 'tet4' } as const;
const QUADRATIC = { tri: 'tri6', quad: 'quad8', tet: 'tet10' } as const;

/** The mesh whose skin the boundary elements are. Its cells keep the shape that is asked for, and take their order. */
export function meshForBoundary(model: Model, planeSize: number): Mesh {
  const { geometry, mesh, method } = model;
  const depth = spaceOf(model).dimension === 3 ? geometry.extrude?.depth : undefined;
  // Triangles grade with fewer nodes than quadrilaterals, and their uniform jumps lock far less in bending.
  const given: DrawnElement = mesh.element ?? 'tri6';
  const kind = given.startsWith('tet') ? 'tet' : DRAWN_ELEMENTS[given].plane.startsWith('tri') ? 'tri' : 'quad';
  const perimeter = drawnCurves(geometry).reduce((sum, curve) => sum + curveLength(curve), 0);
  const size =
    mesh.size ?? (depth ? Math.sqrt((2 * drawingArea(geometry) + depth * perimeter) / USUAL_FACES) : planeSize);
  const elements = method.bem?.elements === 'linear' ? LINEAR : QUADRATIC;
  const own = meshDrawing(model, size, elements[kind]);
  if (!depth || mesh.element || !(isLinearised(model) || isAllElastic(model))) return own;
  // The work on a solid goes with the cube of its boundary's nodes, and an even mesh has fewer in quadrilaterals.
  const other = meshDrawing(model, size, elements.quad);
  return skinNodes(other) < skinNodes(own) ? other : own;
}

function skinNodes(mesh: Mesh): number {
  const topology = topologyOf(mesh);
  return new Set(topology.boundary().flatMap((facet) => topology.facetCell(facet).nodes)).size;
}
