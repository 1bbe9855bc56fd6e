import { packLists } from '../linalg/sparse';
import { nodeCount, type Mesh } from '../mesh/mesh';
import type { Side } from '../mesh/shapes/shape';
import { skinOf } from '../mesh/skin';
import { topologyOf } from '../mesh/topology';
import type { DisplayMesh } from './frame';

/** The mesh as it is drawn, and the mesh node that each of its nodes is a copy of. */
export function displayMesh(mesh: Mesh, cellSections: Int32Array): { display: DisplayMesh; sources: Int32Array } {
  const count = nodeCount(mesh);
  const sources = Array.from({ length: count }, (_, node) => node);
  const firstSection = new Int32Array(count).fill(-1);
  const copies = new Map<string, number>();
  const copyFor = (node: number, section: number): number => {
    if (firstSection[node] < 0) firstSection[node] = section;
    if (firstSection[node] === section) return node;
    const key = `${node} ${section}`;
    const copy = copies.get(key) ?? sources.push(node) - 1;
    copies.set(key, copy);
    return copy;
  };
  const cells = mesh.cells.map(({ nodes }, cell) => nodes.map((node) => copyFor(node, cellSections[cell])));

  const { triangles, triangleCells, edges, outline } = (
    mesh.cells[0]?.shape.domain.dimension === 1 ? drawLines : mesh.dimension === 3 ? drawSkin : drawPlane
  )(mesh, cells, cellSections);
  const positions = new Float64Array(3 * sources.length);
  for (let i = 0; i < positions.length; i++) positions[i] = mesh.coordinates[3 * sources[Math.floor(i / 3)] + (i % 3)];
  const display = {
    dimension: mesh.dimension,
    positions,
    elements: mesh.cells.map(({ shape }) => shape.name),
    cells: packLists(cells),
    cellSections,
    triangles: Uint32Array.from(triangles),
    triangleCells: Uint32Array.from(triangleCells),
    edges: Uint32Array.from(edges),
    outline: Uint32Array.from(outline),
    ...(mesh.dimension === 3 && { hulls: hullsOf(mesh) }),
  };
  return { display, sources: Int32Array.from(sources) };
}

const hullsOf = (mesh: Mesh): DisplayMesh['hulls'] =>
  Object.fromEntries(
    [...new Set(mesh.cells.map(({ shape }) => shape))].map(({ name, facets }) => [
      name,
      facets.flatMap(({ shape, nodes }) => shape.triangles?.map((triangle) => triangle.map((a) => nodes[a])) ?? []),
    ]),
  );

type Drawing = Record<'triangles' | 'triangleCells' | 'edges' | 'outline', number[]>;

/** Adds the straight pieces of an edge, which has its ends first. */
function addLine(pairs: number[], [first, last, ...inner]: readonly number[]): void {
  const chain = [first, ...inner, last];
  for (let i = 1; i < chain.length; i++) pairs.push(chain[i - 1], chain[i]);
}

const nodesOn = (side: Side, nodes: readonly number[]): number[] => side.nodes.map((a) => nodes[a]);

function addSurface(drawing: Drawing, { shape, nodes }: Side, cell: number): void {
  for (const [a, b, c] of shape.triangles ?? []) {
    drawing.triangles.push(nodes[a], nodes[b], nodes[c]);
    drawing.triangleCells.push(cell);
  }
}

const drawLines = (_: Mesh, cells: readonly number[][]): Drawing => ({
  triangles: [],
  triangleCells: [],
  edges: cells.flat(),
  outline: [],
});

function drawPlane(mesh: Mesh, cells: readonly number[][], cellSections: Int32Array): Drawing {
  const topology = topologyOf(mesh);
  const drawing: Drawing = { triangles: [], triangleCells: [], edges: [], outline: [] };
  mesh.cells.forEach(({ shape }, cell) => {
    addSurface(drawing, { shape, nodes: cells[cell] }, cell);
    shape.facets.forEach((facet, side) => {
      const other = topology.neighbour(cell, side);
      if (other > cell) return;
      const line = nodesOn(facet, cells[cell]);
      addLine(drawing.edges, line);
      if (other < 0 || cellSections[other] !== cellSections[cell]) addLine(drawing.outline, line);
    });
  });
  return drawing;
}

/** Of a solid only the skin is drawn, facet by facet in the skin's order. Its outline has the sharp edges too. */
function drawSkin(mesh: Mesh, cells: readonly number[][], cellSections: Int32Array): Drawing {
  const { facets, creases } = skinOf(mesh);
  const drawing: Drawing = { triangles: [], triangleCells: [], edges: [], outline: [] };
  const sectionBeside = new Map<number, number>();
  for (const { cell, side } of facets) {
    const facet = mesh.cells[cell].shape.facets[side];
    const [own, shown] = [nodesOn(facet, mesh.cells[cell].nodes), nodesOn(facet, cells[cell])];
    addSurface(drawing, { shape: facet.shape, nodes: shown }, cell);
    for (const edge of facet.shape.facets) {
      const [a, b] = nodesOn(edge, own);
      const key = Math.min(a, b) * nodeCount(mesh) + Math.max(a, b);
      const section = sectionBeside.get(key);
      if (section === undefined) addLine(drawing.edges, nodesOn(edge, shown));
      else if (section !== cellSections[cell]) addLine(drawing.outline, nodesOn(edge, shown));
      sectionBeside.set(key, cellSections[cell]);
    }
  }
  for (const { cell, side } of creases) addLine(drawing.outline, nodesOn(side, cells[cell]));
  return drawing;
}
