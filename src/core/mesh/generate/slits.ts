import { DisjointSets } from '../../linalg/disjoint-sets';
import { invertLists, listAt, packLists } from '../../linalg/sparse';
import type { Shape } from '../shapes/shape';
import { addVertex, sideKey, type PlaneMesh } from './plane-mesh';

/** Gives the cells on each side of a crack their own nodes. `cells` are lists of the mesh's vertices, changed in place. */
export function openSlits(mesh: PlaneMesh, shape: Shape, cells: number[][]): void {
  if (![...mesh.pieces.values()].some((piece) => piece.isCrack)) return;
  const sides = cells.map((nodes) => shape.facets.map((facet) => facet.nodes.map((a) => nodes[a])));
  const isCrack = ([a, b]: number[]): boolean => mesh.pieces.get(sideKey(a, b))?.isCrack ?? false;
  const cellsOfNode = invertLists(packLists(cells), mesh.x.length);
  for (const node of new Set(sides.flat().filter(isCrack).flat())) {
    const around = [...listAt(cellsOfNode, node)];
    const fans = new DisjointSets(around.length);
    const firstAt = new Map<number, number>();
    around.forEach((cell, i) => {
      for (const side of sides[cell].filter((nodes) => nodes.includes(node) && !isCrack(nodes))) {
        fans.join(firstAt.get(sideKey(side[0], side[1])) ?? i, i);
        firstAt.set(sideKey(side[0], side[1]), i);
      }
    });
    const copies = new Map([[fans.find(0), node]]);
    around.forEach((cell, i) => {
      const copy = copies.get(fans.find(i)) ?? addVertex(mesh, [mesh.x[node], mesh.y[node]]);
      copies.set(fans.find(i), copy);
      cells[cell][cells[cell].indexOf(node)] = copy;
    });
  }
}
