import type { EmbeddedMesh } from '../../model/mesh';
import { nodeCount, type Cell, type Mesh } from './mesh';
import { Selector } from './places/selection';

/** A mesh as a file holds it. */
export function toEmbedded(mesh: Mesh): EmbeddedMesh {
  const owners = new Map<Cell, string[]>(mesh.cells.map((cell) => [cell, []]));
  const parts = new Map<string, Cell>();
  for (const [name, group] of mesh.groups) {
    const shared = group.parts.map((part) => {
      const key = `${part.shape.name} ${part.nodes.toSorted((a, b) => a - b).join()}`;
      return parts.get(key) ?? (parts.set(key, part), part);
    });
    for (const cell of new Set([...group.cells.map((index) => mesh.cells[index]), ...shared]))
      owners.set(cell, [...(owners.get(cell) ?? []), name]);
  }
  const blocks = new Map<string, EmbeddedMesh['blocks'][number]>();
  for (const [{ shape, nodes }, groups] of owners) {
    const key = [shape.name, ...groups].join('\n');
    const block = blocks.get(key) ?? { element: shape.name, groups, cells: [] };
    blocks.set(key, block);
    block.cells.push([...nodes]);
  }
  const nodes = Array.from({ length: nodeCount(mesh) }, (_, node): EmbeddedMesh['nodes'][number] => {
    const [x, y, z] = mesh.coordinates.subarray(3 * node, 3 * node + 3);
    return z || mesh.dimension === 3 ? [x, y, z] : [x, y];
  });
  return { nodes, blocks: [...blocks.values()] };
}

/** The sides, or else the edges, that are made of exactly these nodes. There are none if some node would be left over. */
export function coveringParts(mesh: Mesh, nodes: readonly number[]): Cell[] {
  if (nodes.length < 2) return [];
  const selector = new Selector(mesh);
  let parts = selector.facetsOn(nodes).map((facet) => selector.topology.facetCell(facet));
  if (!parts.length)
    parts = selector.edgesOn(nodes).map((edge) => ({ shape: edge.side.shape, nodes: selector.nodesOf(edge) }));
  return new Set(parts.flatMap((part) => part.nodes)).size === nodes.length ? parts : [];
}
