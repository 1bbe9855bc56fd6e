import { ELEMENTS } from '../../model/elements';
import type { EmbeddedMesh } from '../../model/mesh';
import { InputError } from '../../model/problem';
import { formatPoint } from '../../model/wording';
import { jacobianAt } from './mapping';
import { cellCentre, nodePosition, type Cell, type Mesh } from './mesh';
import { SHAPE_OF } from './shapes';
import { apart, extentsOf } from './vectors';

const PATH = ['mesh'];

/** That of the cells of the highest dimension. */
export const dimensionOf = ({ blocks }: Pick<EmbeddedMesh, 'blocks'>): number =>
  blocks.reduce((most, { element, cells }) => Math.max(most, cells.length ? ELEMENTS[element].dimension : 0), 0);

function checkDimension(found: number, wanted: number): void {
  if (found === wanted) return;
  if (found === 3)
    throw new InputError(PATH, 'is a volume mesh, and a plane model needs a surface mesh. Set the space to "solid".');
  const [cells, needs] =
    wanted === 3
      ? ['tetrahedra, wedges or bricks', 'a solid needs a volume mesh']
      : ['triangles or quadrilaterals', 'a plane model needs a surface mesh'];
  throw new InputError(PATH, `has no ${cells} (Gmsh saves only physical groups, if there are any), and ${needs}.`);
}

/** A mesh from a file's. Nodes that no cell of the body uses are dropped, and cells that are inside out are turned. */
export function importMesh({ nodes, blocks }: EmbeddedMesh, dimension = 2): Mesh {
  checkDimension(dimensionOf({ blocks }), dimension);
  const bodyBlocks = blocks.filter(({ element }) => ELEMENTS[element].dimension === dimension);
  const used = new Uint8Array(nodes.length);
  for (const block of bodyBlocks) for (const cell of block.cells) for (const node of cell) used[node] = 1;
  const kept = nodes.filter((_, node) => used[node]);
  let count = 0;
  const renumbered = Int32Array.from(used, (isUsed) => (isUsed ? count++ : -1));
  const coordinates = new Float64Array(3 * count);
  kept.forEach(([x, y, z = 0], node) => coordinates.set([x, y, dimension === 3 ? z : 0], 3 * node));

  const size = apart(...extentsOf(coordinates));
  const lifted = dimension === 2 && kept.find(([, , z = 0]) => Math.abs(z - (kept[0][2] ?? 0)) > 1e-6 * size);
  if (lifted)
    throw new InputError(PATH, `is not flat in the x-y plane: see the node at ${formatPoint(lifted as number[])}.`);

  const cells: Cell[] = [];
  const groups = new Map<string, { cells: number[]; parts: Cell[] }>();
  const mesh = { dimension, coordinates, cells, groups, tolerance: 1e-6 * size };
  for (const block of blocks) {
    const shape = SHAPE_OF[block.element];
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
    throw new InputError(PATH, 'mixes cells of different orders, which do not fit together. Use one order.');
  }
  for (const { nodes } of cells) {
    mesh.tolerance = Math.min(
      mesh.tolerance,
      0.01 * apart(nodePosition(mesh, nodes[0]), nodePosition(mesh, nodes[1])) || Infinity,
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
  const measure = mesh.dimension === 3 ? 'volume' : 'area';
  throw new InputError(
    PATH,
    `the ${cell.shape.name} at ${formatPoint(centre)} has no ${measure} or is folded. Mend the mesh there.`,
    centre,
  );
}
