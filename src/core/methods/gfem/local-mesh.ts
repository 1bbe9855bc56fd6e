import type { Point } from '../../../model/geometry';
import type { Cell, Mesh } from '../../mesh/mesh';
import type { Host } from './host';

/** Some cells of a mesh of linear elements, each divided into smaller ones. */
export interface LocalMesh {
  readonly mesh: Mesh;
  /** The global cell of each local one, and the local cells of each global one. */
  readonly parents: readonly number[];
  readonly children: ReadonlyMap<number, readonly number[]>;
}

export function subdivide(host: Host, domain: Iterable<number>, n: number): LocalMesh {
  const numbers = new Map<string, number>();
  const positions: Point[] = [];
  const cells: Cell[] = [];
  const parents: number[] = [];
  const children = new Map<number, number[]>();
  for (const parent of domain) {
    const { shape, nodes } = host.mesh.cells[parent];
    const isTriangle = nodes.length === 3;
    // A node is known by the whole-number shares of the corners in it, which both cells of a side agree on.
    const nodeAt = ([i, j]: number[]): number => {
      const shares = isTriangle
        ? [n * (n - i - j), n * i, n * j]
        : [(n - i) * (n - j), i * (n - j), i * j, (n - i) * j];
      const key = shares.flatMap((share, a) => (share ? `${nodes[a]}:${share}` : [])).sort().join(); // prettier-ignore
      const xi = isTriangle ? [i / n, j / n] : [(2 * i) / n - 1, (2 * j) / n - 1];
      if (!numbers.has(key)) numbers.set(key, positions.push(host.pointOf(parent, xi)) - 1);
      return numbers.get(key) ?? 0;
    };
    const own: number[] = [];
    const add = (...corners: number[][]): void => {
      own.push(cells.push({ shape, nodes: corners.map(nodeAt) }) - 1);
      parents.push(parent);
    };
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < (isTriangle ? n - j : n); i++) {
        if (!isTriangle) add([i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]);
        else add([i, j], [i + 1, j], [i, j + 1]);
        if (isTriangle && i + j < n - 1) add([i + 1, j], [i + 1, j + 1], [i, j + 1]);
      }
    }
    children.set(parent, own);
  }
  const coordinates = Float64Array.from(positions.flatMap(([x, y]) => [x, y, 0]));
  return { mesh: { ...host.mesh, coordinates, cells, groups: new Map() }, parents, children };
}
