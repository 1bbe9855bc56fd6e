import { boundsOf, distance } from '../../model/curve';
import { ELEMENTS } from '../../model/elements';
import type { EmbeddedMesh } from '../../model/mesh';
import { InputError } from '../../model/problem';
import { formatPoint } from '../../model/wording';
import { jacobianAt } from './mapping';
import { cellCentre, nodePosition, type Cell, type Mesh } from './mesh';
import { SHAPES } from './shapes';

const PATH = ['mesh'];

/** A plane mesh from a file's. Nodes that no cell of the body uses are dropped, and clockwise cells are turned over. */
export function importMesh({ nodes, blocks }: EmbeddedMesh): Mesh {
  const dimension = Math.max(
    0,
    ...blocks.map(({ element, cells }) => (cells.length ? ELEMENTS[element].dimension : 0)),
  );
  if (dimension !== 2) {
    const cause =
      dimension === 3
        ? 'is a volume mesh'
        : 'has no triangles or quadrilaterals (Gmsh saves only physical groups, if there are any)';
    throw new InputError(PATH, `${cause}, and a plane model needs a surface mesh.`);
  }
  const bodyBlocks = blocks.filter(({ element }) => ELEMENTS[element].dimension === dimension);
  const used = new Uint8Array(nodes.length);
  for (const block of bodyBlocks) for (const cell of block.cells) for (const node of cell) used[node] = 1;
  const kept = nodes.filter((_, node) => used[node]);
  let count = 0;
  const renumbered = Int32Array.from(used, (isUsed) => (isUsed ? count++ : -1));
  const coordinates = new Float64Array(3 * count);
  kept.forEach(([x, y], node) => coordinates.set([x, y], 3 * node));

  const size = distance(...boundsOf(kept.map(([x, y]) => [x, y])));
  const lifted = kept.find(([, , z = 0]) => Math.abs(z - (kept[0][2] ?? 0)) > 1e-6 * size);
  if (lifted)
    throw new InputError(PATH, `is not flat in the x-y plane: see the node at ${formatPoint(lifted as number[])}.`);

  const cells: Cell[] = [];
  const groups = new Map<string, { cells: number[]; parts: Cell[] }>();
  const mesh = { dimension, coordinates, cells, groups, tolerance: 1e-6 * size };
  for (const block of blocks) {
    const shape = SHAPES.get(block.element);
    if (!shape)
      throw new InputError(PATH, `has ${block.element} cells, which cannot be solved. Use first or second order.`);
    const owners = block.groups.map((name) => {
      const group = groups.get(name) ?? { cells: [], parts: [] };
      groups.set(name, group);
      return group;
    });
    for (const members of block.cells) {
      const cell = { shape, nodes: members.map((node) => renumbered[node]) };
      if (shape.domain.dimension === dimension) {
        for (const group of owners) group.cells.push(cells.length);
        cells.push(oriented(mesh, cell));
      } else if (!cell.nodes.includes(-1)) for (const group of owners) group.parts.push(cell);
    }
  }
  if (new Set(cells.map((cell) => cell.shape.order)).size > 1) {
    throw new InputError(PATH, 'mixes first-order and second-order cells, which do not fit together. Use one order.');
  }
  for (const { nodes } of cells) {
    mesh.tolerance = Math.min(
      mesh.tolerance,
      0.01 * distance(nodePosition(mesh, nodes[0]), nodePosition(mesh, nodes[1])) || Infinity,
    );
  }
  return mesh;
}

function oriented(mesh: Mesh, cell: Cell): Cell {
  const jacobians = cell.shape.atQuadrature.map((shape) => jacobianAt(mesh, cell, shape));
  if (jacobians.every((jacobian) => jacobian > 0)) return cell;
  if (jacobians.every((jacobian) => jacobian < 0))
    return { ...cell, nodes: cell.shape.mirrored.map((a) => cell.nodes[a]) };
  const centre = cellCentre(mesh, cell);
  throw new InputError(
    PATH,
    `the ${cell.shape.name} at ${formatPoint(centre)} has no area or is folded. Mend the mesh there.`,
    centre,
  );
}
