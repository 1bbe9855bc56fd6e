import { invertLists, listAt, packLists, type Lists } from '../linalg/sparse';
import { cornersOf, nodeCount, type Cell, type Mesh } from './mesh';

/** One side of a cell. */
export interface Facet {
  readonly cell: number;
  readonly side: number;
}

const MOST_SIDES = 6;

/** Which cells meet at each node and across each side. */
export class Topology {
  private readonly cellsOfNode: Lists;
  /** By cell and side, as far as they have been asked for: 2 more than the neighbour. */
  private readonly neighbours: Int32Array;

  constructor(private readonly mesh: Mesh) {
    this.cellsOfNode = invertLists(packLists(mesh.cells.map((cell) => cell.nodes)), nodeCount(mesh));
    this.neighbours = new Int32Array(MOST_SIDES * mesh.cells.length);
  }

  cellsAt(node: number): Int32Array {
    return listAt(this.cellsOfNode, node);
  }

  /** The cell across a side, or −1 on the boundary. */
  neighbour(cell: number, side: number): number {
    return (this.neighbours[MOST_SIDES * cell + side] ||= this.findNeighbour(cell, side) + 2) - 2;
  }

  private findNeighbour(cell: number, side: number): number {
    const { shape, nodes } = this.mesh.cells[cell];
    const local = shape.facets[side].nodes;
    const { starts, items } = this.cellsOfNode;
    const first = nodes[local[0]];
    for (let k = starts[first]; k < starts[first + 1]; k++) {
      if (items[k] === cell) continue;
      const others = this.mesh.cells[items[k]].nodes;
      let shared = 1;
      while (shared < local.length && others.includes(nodes[local[shared]])) shared++;
      if (shared === local.length) return items[k];
    }
    return -1;
  }

  /** The sides of these cells, those between two of them once. */
  facetsOf(cells: Iterable<number>): Facet[] {
    const members = new Set(cells);
    const facets: Facet[] = [];
    for (const cell of members) {
      for (let side = 0; side < this.mesh.cells[cell].shape.facets.length; side++) {
        const other = this.neighbour(cell, side);
        if (other < cell || !members.has(other)) facets.push({ cell, side });
      }
    }
    return facets;
  }

  boundary(): Facet[] {
    const facets: Facet[] = [];
    this.mesh.cells.forEach(({ shape }, cell) => {
      for (let side = 0; side < shape.facets.length; side++)
        if (this.neighbour(cell, side) < 0) facets.push({ cell, side });
    });
    return facets;
  }

  /** The side that has the corners of a cell of one dimension less. */
  facetUnder(part: Cell): Facet | undefined {
    const corners = cornersOf(part);
    for (const cell of this.cellsAt(corners[0])) {
      const { shape, nodes } = this.mesh.cells[cell];
      const side = shape.facets.findIndex((facet) =>
        corners.every((node) => facet.nodes.includes(nodes.indexOf(node))),
      );
      if (side >= 0) return { cell, side };
    }
    return undefined;
  }

  isBoundary({ cell, side }: Facet): boolean {
    return this.neighbour(cell, side) < 0;
  }

  facetCell({ cell, side }: Facet): Cell {
    const { shape, nodes } = this.mesh.cells[cell];
    return { shape: shape.facets[side].shape, nodes: shape.facets[side].nodes.map((a) => nodes[a]) };
  }
}

const topologies = new WeakMap<Mesh, Topology>();

export function topologyOf(mesh: Mesh): Topology {
  const topology = topologies.get(mesh) ?? new Topology(mesh);
  topologies.set(mesh, topology);
  return topology;
}
