import type { Cell } from '../../core/mesh/mesh';
import { SHAPE_OF } from '../../core/mesh/shapes';
import type { ElementName } from '../../model/elements';
import type { Space } from '../../model/spaces';

// Abaqus numbers the nodes and the faces of its continuum elements as we do.

const SURFACES: Record<string, ElementName> = { 3: 'tri3', 4: 'quad4', 6: 'tri6', 8: 'quad8', 9: 'quad9' };
const VOLUMES: Record<string, ElementName> = {
  4: 'tet4',
  10: 'tet10',
  6: 'wedge6',
  15: 'wedge15',
  8: 'hex8',
  20: 'hex20',
};

/** The start of the types of each space. The number of nodes follows. */
export const FAMILIES = {
  'plane-stress': 'CPS',
  'plane-strain': 'CPE',
  axisymmetric: 'CAX',
  solid: 'C3D',
} as const satisfies Partial<Record<Space, string>>;

export interface ElementType {
  readonly element: ElementName;
  /** Of a plain continuum element. Of any other, only the shape is taken. */
  readonly space?: Space;
  /** The file's index of each node, where the order differs. */
  readonly order?: readonly number[];
}

/** Springs, masses and the like, which are no part of the body. */
export const isAccessory = (type: string): boolean =>
  /^(SPRING|DASHPOT|MASS|ROTARYI|CONN|GAP|DCOUP|JOINT|HEATCAP)/.test(type);

export function elementType(type: string): ElementType | undefined {
  const [, family, count] =
    /^(CPS|CPEG?|CAX|D?C3D|DC2D|DCAX|S|STRI|DS|M3D|SFM3D|R3D)(\d+)/.exec(type.replace('STRI65', 'STRI6')) ?? [];
  const element = (family?.endsWith('C3D') ? VOLUMES : SURFACES)[count];
  const space = (Object.keys(FAMILIES) as (keyof typeof FAMILIES)[]).find((name) => FAMILIES[name] === family);
  if (element) return { element, space };
  if (/^(T[23]D2|B[23][13]|R2D2|RAX2|SAX1)/.test(type)) return { element: 'line2' };
  return /^(T[23]D3|B[23]2|SAX2)/.test(type) ? { element: 'line3', order: [0, 2, 1] } : undefined;
}

/** Meshers write a triangle as a quadrilateral with a repeated node, and a wedge as a brick with two. */
export function collapse(cell: Cell): Cell {
  const { shape, nodes } = cell;
  if (shape.name !== 'quad4' && shape.name !== 'hex8') return cell;
  const repeat = [0, 1, 2, 3].find((a) => nodes[a] === nodes[(a + 1) % 4]);
  if (repeat === undefined || (shape.name === 'hex8' && nodes[repeat + 4] !== nodes[4 + ((repeat + 1) % 4)]))
    return cell;
  return {
    shape: SHAPE_OF[shape.name === 'quad4' ? 'tri3' : 'wedge6'],
    nodes: nodes.filter((_, a) => a % 4 !== repeat),
  };
}
