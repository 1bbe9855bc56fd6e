import type { Shape } from './shapes/shape';

export interface Cell {
  readonly shape: Shape;
  readonly nodes: readonly number[];
}

export interface Group {
  /** Indices of cells of the body. */
  readonly cells: readonly number[];
  /** Cells of lower dimensions, on nodes of the body. */
  readonly parts: readonly Cell[];
}

export interface Mesh {
  readonly dimension: number;
  /** x, y and z of each node. */
  readonly coordinates: Float64Array;
  /** The body's cells, all positively oriented. */
  readonly cells: readonly Cell[];
  /** The drawing's regions, or an imported mesh's groups. */
  readonly groups: ReadonlyMap<string, Group>;
  /** A place that is this near a node is at the node. */
  readonly tolerance: number;
}

export const nodeCount = (mesh: Mesh): number => mesh.coordinates.length / 3;

export function nodePosition({ coordinates, dimension }: Mesh, node: number): number[] {
  const position = [coordinates[3 * node], coordinates[3 * node + 1]];
  if (dimension === 3) position.push(coordinates[3 * node + 2]);
  return position;
}

export const cornersOf = ({ shape, nodes }: Cell): number[] => nodes.slice(0, shape.domain.corners);

/** The mean of the corners. */
export function cellCentre(mesh: Mesh, cell: Cell): number[] {
  const corners = cornersOf(cell).map((node) => nodePosition(mesh, node));
  return corners[0].map((_, k) => corners.reduce((sum, corner) => sum + corner[k], 0) / corners.length);
}

/** The length of the shadow that a cell's corners cast on a unit vector in space. */
export function cellExtent({ coordinates }: Mesh, { shape, nodes }: Cell, direction: ArrayLike<number>): number {
  let low = Infinity;
  let high = -Infinity;
  for (let a = 0; a < shape.domain.corners; a++) {
    const at = 3 * nodes[a];
    const along =
      coordinates[at] * direction[0] + coordinates[at + 1] * direction[1] + coordinates[at + 2] * direction[2];
    low = Math.min(low, along);
    high = Math.max(high, along);
  }
  return high - low;
}
