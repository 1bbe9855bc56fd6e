import Flatbush from 'flatbush';
import { cornersOf, nodeCount, type Mesh } from '../../../mesh/mesh';
import { extentsOf } from '../../../mesh/vectors';

/**
 * The spacing of each node along x, y and z: the longest side of a cell that meets it. Unless it is `byAxis`, x and y
 * share that side's length in the plane. z keeps its own, since the layers of an extrusion may be of any depth.
 */
export function nodeSpacings(mesh: Mesh, byAxis: boolean): Float64Array {
  const { coordinates, dimension } = mesh;
  const spacings = new Float64Array(3 * nodeCount(mesh));
  for (const cell of mesh.cells) {
    const { shape, nodes } = cell;
    const inner = nodes.slice(cornersOf(cell).length);
    for (const edge of shape.edges) {
      const [p, q] = [nodes[edge.nodes[0]], nodes[edge.nodes[1]]];
      const gap = (k: number): number => Math.abs(coordinates[3 * p + k] - coordinates[3 * q + k]) / shape.order;
      const flat = Math.hypot(gap(0), gap(1));
      for (let k = 0; k < 3; k++) {
        const length = k === 2 ? (dimension === 3 ? gap(2) : 1) : byAxis ? gap(k) : flat;
        for (const node of [p, q, ...inner]) spacings[3 * node + k] = Math.max(spacings[3 * node + k], length);
      }
    }
  }
  return spacings;
}

/** The nodes of a mesh with the boxes of their supports, by position. */
export class NodeCloud {
  private readonly index: Flatbush;

  /** `radii` has the half-widths of each node's support along x, y and z. */
  constructor(
    private readonly mesh: Mesh,
    readonly radii: Float64Array,
    private readonly isBox = false,
  ) {
    const { coordinates } = mesh;
    this.index = new Flatbush(nodeCount(mesh));
    for (let at = 0; at < coordinates.length; at += 3) {
      const [x, y] = [coordinates[at], coordinates[at + 1]];
      this.index.add(x - radii[at], y - radii[at + 1], x + radii[at], y + radii[at + 1]);
    }
    this.index.finish();
  }

  /** The nodes whose supports reach the box round some others, in rising order. */
  reaching(nodes: readonly number[]): number[] {
    const { coordinates } = this.mesh;
    const [low, high] = boundsOfNodes(this.mesh, nodes);
    const reaches = (node: number): boolean => {
      let square = 0;
      for (let k = 0, at = 3 * node; k < 3; k++, at++) {
        const gap = Math.max(low[k] - coordinates[at], coordinates[at] - high[k], 0) / this.radii[at];
        square = this.isBox ? Math.max(square, gap * gap) : square + gap * gap;
      }
      return square < 1;
    };
    return this.index.search(low[0], low[1], high[0], high[1], reaches).sort((a, b) => a - b);
  }
}

export function boundsOfNodes({ coordinates }: Mesh, nodes: readonly number[]): [number[], number[]] {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (const node of nodes) {
    for (let k = 0; k < 3; k++) {
      low[k] = Math.min(low[k], coordinates[3 * node + k]);
      high[k] = Math.max(high[k], coordinates[3 * node + k]);
    }
  }
  return [low, high];
}

/** The cells in strips across the body. Those that follow each other then share nodes, which the processor has at hand. */
export function cellsInStrips({ cells, coordinates }: Mesh): number[] {
  const [[, low], [, high]] = extentsOf(coordinates);
  const height = (8 * (high - low)) / Math.sqrt(cells.length);
  const strips = Float64Array.from(cells, ({ nodes }) => Math.floor((coordinates[3 * nodes[0] + 1] - low) / height));
  const along = Float64Array.from(cells, ({ nodes }) => coordinates[3 * nodes[0]]);
  return [...cells.keys()].sort((a, b) => strips[a] - strips[b] || along[a] - along[b]);
}
