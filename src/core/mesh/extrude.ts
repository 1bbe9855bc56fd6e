import { jacobianAt } from './mapping';
import { nodeCount, type Cell, type Mesh } from './mesh';
import { TETRAHEDRON } from './shapes/domains';
import type { Shape } from './shapes/shape';

/** The z of the planes between layers: about evenly spaced, with one at each of `wanted`. */
export function layerPlanes(depth: number, layers: number, wanted: readonly number[], tolerance: number): number[] {
  const planes = [0];
  for (const to of [...wanted.filter((z) => z < depth - tolerance).sort((a, b) => a - b), depth]) {
    const from = planes[planes.length - 1];
    if (to - from <= tolerance) continue;
    const count = Math.max(1, Math.round((layers * (to - from)) / depth));
    for (let i = 1; i < count; i++) planes.push(from + ((to - from) * i) / count);
    planes.push(to);
  }
  return planes;
}

/** A node of a swept cell: a node of the plane cell, and how far up the layer it is, from 0 to 2. */
type Swept = readonly [local: number, height: number];

/** The cells that one layer of a plane cell is made into. */
function patternsOf(base: Cell, shape: Shape): Swept[][] {
  const localAt = (r: number, s: number): number => base.shape.nodes.findIndex((xi) => xi[0] === r && xi[1] === s);
  if (shape.domain !== TETRAHEDRON) return [shape.nodes.map(([r, s, t]) => [localAt(r, s), t + 1])];
  // Every side's diagonal rises from its lower-numbered node, so neighbours agree on it.
  const [a, b, c] = [0, 1, 2].sort((i, j) => base.nodes[i] - base.nodes[j]);
  const tetrahedra: Swept[][] = [
    [[a, 0], [b, 0], [c, 0], [c, 2]],
    [[a, 0], [b, 0], [c, 2], [b, 2]],
    [[a, 0], [b, 2], [c, 2], [a, 2]],
  ]; // prettier-ignore
  return tetrahedra.map((corners) =>
    shape.nodes.map(([r, s, t]) => {
      const mean = (of: (corner: Swept) => number): number =>
        [1 - r - s - t, r, s, t].reduce((sum, weight, i) => sum + weight * of(corners[i]), 0);
      const [x, y] = [0, 1].map((k) => mean(([local]) => base.shape.nodes[local][k]));
      return [localAt(x, y), mean(([, height]) => height)];
    }),
  );
}

/** Sweeps a plane mesh along z into wedges, bricks or tetrahedra. `shapeOf` says which, for a shape of the same order. */
export function extrudeMesh(plane: Mesh, planes: readonly number[], shapeOf: (base: Shape) => Shape): Mesh {
  const count = nodeCount(plane);
  const numbers = new Int32Array(count * (2 * planes.length - 1)).fill(-1);
  const positions: number[] = [];
  const nodeAt = (node: number, level: number): number => {
    const slot = count * level + node;
    if (numbers[slot] < 0) {
      numbers[slot] = positions.length / 3;
      const z = (planes[level >> 1] + planes[(level + 1) >> 1]) / 2;
      positions.push(plane.coordinates[3 * node], plane.coordinates[3 * node + 1], z);
    }
    return numbers[slot];
  };
  const cells: Cell[] = [];
  const made = plane.cells.map((base) => {
    const shape = shapeOf(base.shape);
    const patterns = patternsOf(base, shape);
    return planes.slice(1).flatMap((_, layer) =>
      patterns.map((pattern) => {
        const nodes = pattern.map(([local, height]) => nodeAt(base.nodes[local], 2 * layer + height));
        return cells.push({ shape, nodes }) - 1;
      }),
    );
  });
  const mesh: Mesh = {
    dimension: 3,
    coordinates: Float64Array.from(positions),
    cells,
    groups: new Map(
      [...plane.groups].map(([name, group]) => [name, { cells: group.cells.flatMap((cell) => made[cell]), parts: [] }]),
    ),
    tolerance: Math.min(plane.tolerance, ...planes.slice(1).map((z, i) => (z - planes[i]) / 100)),
  };
  cells.forEach((cell, i) => {
    const { shape, nodes } = cell;
    if (shape.domain === TETRAHEDRON && jacobianAt(mesh, cell, shape.atQuadrature[0]) < 0)
      cells[i] = { shape, nodes: shape.mirrored.map((a) => nodes[a]) };
  });
  return mesh;
}
