import { line, type Curve } from '../../../model/curve';
import { ELEMENTS, type ElementName } from '../../../model/elements';
import type { Point } from '../../../model/geometry';
import type { EmbeddedMesh } from '../../../model/mesh';
import type { Model } from '../../../model/model';
import type { Path } from '../../../model/problem';

/** A cell of a mesh that the model holds, of any dimension. */
export interface HeldCell {
  readonly element: ElementName;
  readonly groups: readonly string[];
  readonly nodes: readonly number[];
}

export const meshOfModel = ({ mesh: { nodes = [], blocks = [] } }: Model): EmbeddedMesh => ({ nodes, blocks });

export const cellsOf = ({ blocks }: EmbeddedMesh): (HeldCell & { path: Path })[] =>
  blocks.flatMap(({ element, groups, cells }, b) =>
    cells.map((nodes, c) => ({ element, groups, nodes, path: ['mesh', 'blocks', b, 'cells', c] })),
  );

export const isPlaneCell = ({ element }: Pick<HeldCell, 'element'>): boolean => ELEMENTS[element].dimension === 2;

export const cornersOf = ({ element, nodes }: Pick<HeldCell, 'element' | 'nodes'>): number[] =>
  nodes.slice(0, element.startsWith('tri') ? 3 : 2 ** ELEMENTS[element].dimension);

/** The two ends of each side, and its middle node if it has just one. */
export function sidesOf(cell: HeldCell): [a: number, b: number, middle: number | undefined][] {
  const corners = cornersOf(cell);
  const hasMiddles = !/^tri1\d/.test(cell.element);
  return corners.map((a, i) => [
    a,
    corners[(i + 1) % corners.length],
    hasMiddles ? cell.nodes.at(corners.length + i) : undefined,
  ]);
}

export const sideKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

export const pointOf = ({ nodes }: Pick<EmbeddedMesh, 'nodes'>, node: number): Point => [
  nodes[node][0],
  nodes[node][1],
];

export const polygonOf = (mesh: EmbeddedMesh, cell: Pick<HeldCell, 'element' | 'nodes'>): Point[] =>
  cornersOf(cell).map((node) => pointOf(mesh, node));

export const polygonSides = (polygon: readonly Point[]): Curve[] =>
  polygon.map((a, i) => line(a, polygon[(i + 1) % polygon.length]));

/** The model with these nodes and cells, gathered into blocks. */
export function withCells(model: Model, nodes: EmbeddedMesh['nodes'], cells: readonly HeldCell[]): Model {
  const blocks = new Map<string, EmbeddedMesh['blocks'][number]>();
  for (const { element, groups, nodes: own } of cells) {
    const key = JSON.stringify([element, groups]);
    const block = blocks.get(key) ?? { element, groups: [...groups], cells: [] };
    block.cells.push([...own]);
    blocks.set(key, block);
  }
  return { ...model, mesh: { nodes, blocks: [...blocks.values()] } };
}
