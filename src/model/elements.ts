/** The kinds of cell that a mesh can hold. Their nodes are in VTK's order. */
export const ELEMENTS = {
  point1: { dimension: 0, nodes: 1 },
  line2: { dimension: 1, nodes: 2 },
  line3: { dimension: 1, nodes: 3 },
  line4: { dimension: 1, nodes: 4 },
  tri3: { dimension: 2, nodes: 3 },
  tri6: { dimension: 2, nodes: 6 },
  tri10: { dimension: 2, nodes: 10 },
  quad4: { dimension: 2, nodes: 4 },
  quad8: { dimension: 2, nodes: 8 },
  quad9: { dimension: 2, nodes: 9 },
  tet4: { dimension: 3, nodes: 4 },
  tet10: { dimension: 3, nodes: 10 },
  hex8: { dimension: 3, nodes: 8 },
  hex20: { dimension: 3, nodes: 20 },
  wedge6: { dimension: 3, nodes: 6 },
  wedge15: { dimension: 3, nodes: 15 },
} as const;

export type ElementName = keyof typeof ELEMENTS;
export const ELEMENT_NAMES = Object.keys(ELEMENTS) as ElementName[];
