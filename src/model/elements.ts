/** The kinds of cell that a mesh can hold. Their nodes are in VTK's order, with the first face of a solid seen anticlockwise from inside. */
export const ELEMENTS = {
  point1: { dimension: 0, nodes: 1 },
  line2: { dimension: 1, nodes: 2 },
  line3: { dimension: 1, nodes: 3 },
  line4: { dimension: 1, nodes: 4 },
  line5: { dimension: 1, nodes: 5 },
  tri3: { dimension: 2, nodes: 3 },
  tri6: { dimension: 2, nodes: 6 },
  tri10: { dimension: 2, nodes: 10 },
  tri15: { dimension: 2, nodes: 15 },
  quad4: { dimension: 2, nodes: 4 },
  quad8: { dimension: 2, nodes: 8 },
  quad9: { dimension: 2, nodes: 9 },
  quad12: { dimension: 2, nodes: 12 },
  tet4: { dimension: 3, nodes: 4 },
  tet10: { dimension: 3, nodes: 10 },
  hex8: { dimension: 3, nodes: 8 },
  hex20: { dimension: 3, nodes: 20 },
  wedge6: { dimension: 3, nodes: 6 },
  wedge15: { dimension: 3, nodes: 15 },
} as const;

/** What a drawing can be meshed with: for each, the cell in the plane and the cell that an extrusion makes of it. */
export const DRAWN_ELEMENTS = {
  tri3: { label: 'Triangle, 3 nodes', plane: 'tri3', solid: 'wedge6' },
  tri6: { label: 'Triangle, 6 nodes', plane: 'tri6', solid: 'wedge15' },
  tri10: { label: 'Triangle, 10 nodes', plane: 'tri10', solid: 'wedge15' },
  tri15: { label: 'Triangle, 15 nodes', plane: 'tri15', solid: 'wedge15' },
  quad4: { label: 'Quadrilateral, 4 nodes', plane: 'quad4', solid: 'hex8' },
  quad8: { label: 'Quadrilateral, 8 nodes', plane: 'quad8', solid: 'hex20' },
  quad9: { label: 'Quadrilateral, 9 nodes', plane: 'quad9', solid: 'hex20' },
  quad12: { label: 'Quadrilateral, 12 nodes', plane: 'quad12', solid: 'hex20' },
  wedge6: { label: 'Wedge, 6 nodes', plane: 'tri3', solid: 'wedge6' },
  wedge15: { label: 'Wedge, 15 nodes', plane: 'tri6', solid: 'wedge15' },
  tet4: { label: 'Tetrahedron, 4 nodes', plane: 'tri3', solid: 'tet4' },
  tet10: { label: 'Tetrahedron, 10 nodes', plane: 'tri6', solid: 'tet10' },
  hex8: { label: 'Brick, 8 nodes', plane: 'quad4', solid: 'hex8' },
  hex20: { label: 'Brick, 20 nodes', plane: 'quad8', solid: 'hex20' },
} as const;

export type DrawnElement = keyof typeof DRAWN_ELEMENTS;
/** What the plane mesher makes. The others are made from these. */
export type MeshedElement = 'tri3' | 'tri6' | 'quad4' | 'quad8';

export type ElementName = keyof typeof ELEMENTS;
export const ELEMENT_NAMES = Object.keys(ELEMENTS) as ElementName[];
