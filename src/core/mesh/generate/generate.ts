import { drawingBounds } from '../../../model/loops';
import { InputError, type Path } from '../../../model/problem';
import { formatPoint } from '../../../model/wording';
import { jacobianAt } from '../mapping';
import { cellCentre, type Mesh } from '../mesh';
import { quad4 } from '../shapes/quad4';
import { quad8 } from '../shapes/quad8';
import { tri3 } from '../shapes/tri3';
import { tri6 } from '../shapes/tri6';
import { checkLoops } from '../../../model/check-drawing';
import { addMidpoints, type PlaneMesh } from './plane-mesh';
import { splitQuadrilaterals, toQuadrilaterals } from './quadrilaterals';
import { placeTolerance, type MeshRequest } from './request';
import { openSlits } from './slits';
import { triangulate } from './triangulate';

/** The area of an equilateral triangle with unit sides. */
export const UNIT_TRIANGLE = Math.sqrt(3) / 4;

export function generateMesh(request: MeshRequest): Mesh {
  const { geometry } = request;
  checkLoops(geometry);
  const shape = { tri3, tri6, quad4, quad8 }[request.element];
  const plane = meshPlane(request, shape.domain.corners);
  const middles = shape.order === 2 ? addMidpoints(plane) : undefined;
  const nodeLists = middles ? plane.polygons.map((polygon, p) => polygon.concat(middles[p])) : plane.polygons;
  openSlits(plane, shape, nodeLists);

  const coordinates = new Float64Array(3 * plane.x.length);
  plane.x.forEach((x, v) => {
    coordinates[3 * v] = x;
    coordinates[3 * v + 1] = plane.y[v];
  });
  const members = geometry.regions.map((): number[] => []);
  plane.regions.forEach((region, cell) => members[region].push(cell));
  const mesh: Mesh = {
    dimension: 2,
    coordinates,
    cells: nodeLists.map((nodes) => ({ shape, nodes })),
    groups: new Map(geometry.regions.map(({ name }, r) => [name, { cells: members[r], parts: [] }])),
    // Among very small cells, a place would otherwise take in the nodes beside it.
    tolerance: Math.min(placeTolerance(geometry), ...request.refine.map(({ size }) => size / 50)),
  };
  if (middles) straightenFolded(mesh);
  if (shape !== tri3) refuseFolded(mesh);
  return mesh;
}

function meshPlane(request: MeshRequest, corners: number): PlaneMesh {
  if (corners === 3) return splitQuadrilaterals(triangulate(request, 1));
  const isMapped = request.geometry.regions.map(({ name }) => request.mapped.some(({ region }) => region === name));
  return isMapped.includes(false) ? toQuadrilaterals(triangulate(request, 2), isMapped) : triangulate(request, 1);
}

/** About how many triangles the size makes in an area of the drawing, and how many each refinement adds. */
export function expectedTriangles(
  { geometry, size, refine }: MeshRequest,
  area: number,
): { path: Path; size: number; count: number }[] {
  const [min, max] = drawingBounds(geometry);
  const parts = refine.map(({ box, size, extent }, i) => {
    const [width, height] = [0, 1].map((k) => Math.min(box[1][k], max[k]) - Math.max(box[0][k], min[k]));
    // Grading adds a few rows of elements all round, even to a line.
    const boxed = Math.min(width, height) < 0 ? 0 : (width + 7 * size) * (height + 7 * size);
    const covered = extent ? extent.area + 7 * size * extent.length : boxed;
    return { path: ['mesh', 'refine', i, 'size'], size, area: Math.min(area, covered) };
  });
  return [{ path: ['mesh', 'size'], size, area }, ...parts].map((part, i) => ({
    ...part,
    count: (part.area / UNIT_TRIANGLE) * Math.max(0, part.size ** -2 - (i ? size ** -2 : 0)),
  }));
}

/** In a cusp, a cell can be thinner than its side is curved. There the side has to be straight. */
function straightenFolded(mesh: Mesh): void {
  const { coordinates, cells } = mesh;
  const { shape } = cells[0];
  const samples = [...shape.atQuadrature, ...shape.nodes.map((xi) => shape.evaluate(xi))];
  for (let folded = true, round = 0; folded && round < 5; round++) {
    folded = false;
    for (const cell of cells) {
      if (samples.every((values) => jacobianAt(mesh, cell, values) > 0)) continue;
      folded = true;
      for (const facet of cell.shape.facets) {
        const [a, b, middle] = facet.nodes.map((i) => 3 * cell.nodes[i]);
        for (const k of [0, 1]) coordinates[middle + k] = (coordinates[a + k] + coordinates[b + k]) / 2;
      }
    }
  }
}

function refuseFolded(mesh: Mesh): void {
  const folded = mesh.cells.find((cell) =>
    cell.shape.atQuadrature.some((values) => jacobianAt(mesh, cell, values) <= 0),
  );
  if (!folded) return;
  const at = cellCentre(mesh, folded);
  throw new InputError(
    ['geometry'],
    `the sliver near ${formatPoint(at)} is too thin for these elements. Widen it, or use 3-node triangles.`,
    at,
  );
}
