import { edge, rectangle } from '../../../analysis/testing';

/** Mappa's (1999) material, for which the bending stiffness is h³ and the plastic moment 15 h². */
export const MAPPA = { law: 'elastic', E: 10.92, nu: 0.3 };
export const PRINTED = { type: 'generalised', fy: 60, beta: 20, delta: 12, scaling: 'printed' };
export const CLAMPED = { uz: 0, rx: 0, ry: 0 };

/** A quarter of a disc of radius 10, with i + 1 nodes on ring i and n² triangles. */
export function ringMesh(n: number, radius = (share: number) => share) {
  const first = (i: number) => (i * (i + 1)) / 2;
  const [nodes, cells, rim]: number[][][] = [[], [], []];
  for (let i = 0; i <= n; i++) {
    for (let j = 0; j <= i; j++) {
      nodes.push([Math.cos, Math.sin].map((f) => 10 * radius(i / n) * f((Math.PI * j) / (2 * i || 1))));
      if (i < n) cells.push([first(i) + j, first(i + 1) + j, first(i + 1) + j + 1]);
      if (i < n && j < i) cells.push([first(i) + j, first(i + 1) + j + 1, first(i) + j + 1]);
      if (i === n && j < n) rim.push([first(n) + j, first(n) + j + 1]);
    }
  }
  return { nodes, blocks: [{ element: 'tri3', groups: ['body'], cells }, { element: 'line2', groups: ['rim'], cells: rim }] }; // prettier-ignore
}

export const towardsRim = (share: number) => Math.sin((Math.PI * share) / 2);

/** Under a pressure of 1. */
export const quarterDisc = (mesh: object, section: object, rim: object = CLAMPED, control?: object) => ({
  space: 'plate',
  mesh,
  materials: { main: MAPPA },
  sections: [{ on: 'body', material: 'main', ...section }],
  supports: [{ on: 'rim', ...rim }, ...[[10, 0], [0, 10]].map((end) => ({ on: { segment: [[0, 0], end] }, symmetry: true }))],
  loads: [{ on: 'body', pressure: 1 }],
  monitors: [{ name: 'w', quantity: 'uz', on: { point: [0, 0] }, scale: -1 }],
  ...(control && { analysis: { type: 'static', control } }),
}); // prettier-ignore

/** A square with the same support on every edge, under a pressure of 1. */
export const squarePlate = (
  side: number,
  section: object,
  support: object,
  mesh: object,
  material: object = MAPPA,
) => ({
  space: 'plate',
  geometry: { regions: [{ name: 'body', outline: rectangle(0, 0, side, side) }] },
  mesh,
  materials: { main: material },
  sections: [{ on: 'body', material: 'main', ...section }],
  supports: [0, 1, 2, 3].map((i) => ({ on: edge(i), ...support })),
  loads: [{ on: 'body', pressure: 1 }],
  monitors: [
    { name: 'w', quantity: 'uz', on: { point: [side / 2, side / 2] }, scale: -1 },
    { name: 'middle', quantity: 'mxx', on: { point: [side / 2, side / 2] }, scale: -1 },
    { name: 'edge', quantity: 'mxx', on: { point: [0, side / 2] } },
    { name: 'shear', quantity: 'qx', on: { point: [side / 4, side / 2] } },
    { name: 'reaction', quantity: 'reactionZ', on: 'body' },
  ],
});

export const grid = (element: string, n: number) => ({ element, mapped: [{ region: 'body', divisions: [n, n] }] });

/** A square of n × n squares, each cut along the same diagonal. */
export function cutSquares(side: number, n: number) {
  const nodes = Array.from({ length: (n + 1) ** 2 }, (_, k) => [k % (n + 1), Math.floor(k / (n + 1))].map((i) => (side * i) / n));
  const cells = Array.from({ length: n * n }, (_, k) => k + Math.floor(k / n)).flatMap((a) => [[a, a + 1, a + n + 2], [a, a + n + 2, a + n + 1]]);
  return { nodes, blocks: [{ element: 'tri3', groups: ['body'], cells }] };
} // prettier-ignore
