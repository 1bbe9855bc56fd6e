import type { ElementName } from '../../model/elements';

/** Gmsh's element types, and where the two differ, Gmsh's index of each node in our order. */
export const GMSH_TYPES: ReadonlyMap<number, { element: ElementName; order?: readonly number[] }> = new Map([
  [1, { element: 'line2' }],
  [2, { element: 'tri3' }],
  [3, { element: 'quad4' }],
  [4, { element: 'tet4' }],
  [5, { element: 'hex8' }],
  [6, { element: 'wedge6' }],
  [8, { element: 'line3' }],
  [9, { element: 'tri6' }],
  [10, { element: 'quad9' }],
  [11, { element: 'tet10', order: [0, 1, 2, 3, 4, 5, 6, 7, 9, 8] }],
  [15, { element: 'point1' }],
  [16, { element: 'quad8' }],
  [17, { element: 'hex20', order: [0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15] }],
  [18, { element: 'wedge15', order: [0, 1, 2, 3, 4, 5, 6, 9, 7, 12, 14, 13, 8, 10, 11] }],
  [21, { element: 'tri10' }],
  [23, { element: 'tri15' }],
  [26, { element: 'line4' }],
  [27, { element: 'line5' }],
  [39, { element: 'quad12' }],
]);

const OTHERS: Record<number, string> = {
  7: 'pyramid',
  12: '27-node hexahedron',
  13: '18-node wedge',
  14: 'pyramid',
  19: 'pyramid',
};

export function unsupportedType(type: number): string {
  const cure =
    type === 12 || type === 13 ? 'Set Mesh.SecondOrderIncomplete = 1' : 'Use first or second order, and no pyramids';
  return `element type ${type}${OTHERS[type] ? ` (${OTHERS[type]})` : ''} is not supported. ${cure}`;
}
