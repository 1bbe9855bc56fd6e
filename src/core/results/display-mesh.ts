import { packLists } from '../linalg/sparse';
import { nodeCount, type Mesh } from '../mesh/mesh';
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

  const topology = topologyOf(mesh);
  const [triangles, triangleCells, edges, outline]: number[][] = [[], [], [], []];
  mesh.cells.forEach(({ shape }, cell) => {
    const nodes = cells[cell];
    for (const [a, b, c] of shape.triangles ?? []) {
      triangles.push(nodes[a], nodes[b], nodes[c]);
      triangleCells.push(cell);
    }
    shape.facets.forEach((facet, side) => {
      const other = topology.neighbour(cell, side);
      if (other > cell) return;
      const chain = [facet.nodes[0], ...facet.nodes.slice(2), facet.nodes[1]];
      for (let i = 1; i < chain.length; i++) {
        edges.push(nodes[chain[i - 1]], nodes[chain[i]]);
        if (other < 0 || cellSections[other] !== cellSections[cell]) outline.push(nodes[chain[i - 1]], nodes[chain[i]]);
      }
    });
  });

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
  };
  return { display, sources: Int32Array.from(sources) };
}
