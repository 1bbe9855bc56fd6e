import { SQUARE } from './domains';
import { line2 } from './line2';
import { gaussSquare } from './quadrature';
import { defineShape } from './shape';

export const quad4 = defineShape({
  name: 'quad4',
  domain: SQUARE,
  order: 1,
  nodes: [[-1, -1], [1, -1], [1, 1], [-1, 1]], // prettier-ignore
  polynomials: '1 r s rs',
  quadrature: gaussSquare(2),
  stressPolynomials: '1 r s rs',
  facets: [[0, 1], [1, 2], [2, 3], [3, 0]].map((nodes) => ({ shape: line2, nodes })), // prettier-ignore
  triangles: [[0, 1, 2], [0, 2, 3]], // prettier-ignore
});
