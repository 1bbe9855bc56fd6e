import { extentsOf } from '../../core/mesh/vectors';
import { ELEMENTS } from '../../model/elements';
import type { EmbeddedMesh } from '../../model/mesh';
import { GMSH_TYPES } from './element-types';

const TYPES = new Map([...GMSH_TYPES].map(([type, { element, order }]) => [element, { type, order }]));

const section = (name: string, lines: readonly (string | number)[]): string =>
  `$${name}\n${lines.join('\n')}\n$End${name}\n`;

/** Version 4.1 as text, with an entity for each block and a physical group for each group. */
export function writeGmsh({ nodes, blocks }: EmbeddedMesh): string {
  const positions = nodes.map(([x, y, z = 0]) => [x, y, z]);
  const isGrouped = blocks.some(({ groups }) => groups.length);
  const physicals = new Map<string, number>();
  const counts = [0, 0, 0, 0];
  const entities = blocks
    // A point entity is one point.
    .flatMap((block) => (block.element === 'point1' ? block.cells.map((cell) => ({ ...block, cells: [cell] })) : block))
    .map((block) => ({ ...block, dimension: ELEMENTS[block.element].dimension }))
    .sort((a, b) => a.dimension - b.dimension)
    .map(({ element, groups, cells, dimension }) => {
      // Once there are physical groups, Gmsh drops the cells that are in none.
      const tags = (groups.length || !isGrouped ? groups : ['ungrouped']).map((name) => {
        const key = `${dimension} "${name.replaceAll('"', "'").replace(/\p{Cc}/gu, ' ')}"`;
        return physicals.get(key) ?? physicals.set(key, physicals.size + 1).size;
      });
      return { element, cells, dimension, tag: ++counts[dimension], tags };
    });
  const bounds = extentsOf(positions.flat()).flat().join(' ');
  const body = entities[entities.length - 1];
  const total = entities.reduce((sum, { cells }) => sum + cells.length, 0);
  let label = 0;
  return [
    section('MeshFormat', ['4.1 0 8']),
    isGrouped
      ? section('PhysicalNames', [physicals.size, ...[...physicals].map(([key, tag]) => key.replace(' ', ` ${tag} `))])
      : '',
    section('Entities', [
      counts.join(' '),
      ...entities.map(({ dimension, tag, tags, cells }) =>
        [
          tag,
          dimension ? bounds : positions[cells[0][0]].join(' '),
          tags.length,
          ...tags,
          ...(dimension ? [0] : []),
        ].join(' '),
      ),
    ]),
    section('Nodes', [
      `1 ${nodes.length} 1 ${nodes.length}`,
      `${body.dimension} ${body.tag} 0 ${nodes.length}`,
      ...positions.map((_, node) => node + 1),
      ...positions.map((position) => position.join(' ')),
    ]),
    section('Elements', [
      `${entities.length} ${total} 1 ${total}`,
      ...entities.flatMap(({ element, dimension, tag, cells }) => {
        const { type, order } = TYPES.get(element) ?? {};
        const inTheirOrder = (cell: number[]): number[] => cell.map((_, a) => cell[order?.indexOf(a) ?? a] + 1);
        return [
          `${dimension} ${tag} ${type} ${cells.length}`,
          ...cells.map((cell) => `${++label} ${inTheirOrder(cell).join(' ')}`),
        ];
      }),
    ]),
  ].join('');
}
