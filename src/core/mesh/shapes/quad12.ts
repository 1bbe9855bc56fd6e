import { SQUARE } from './domains';
import { line4 } from './line4';
import { gaussSquare } from './quadrature';
import { defineShape } from './shape';

const t = 1 / 3;

export const quad12 = defineShape({
  name: 'quad12',
  domain: SQUARE,
  order: 3,
  nodes: [
    [-1, -1], [1, -1], [1, 1], [-1, 1],
    [-t, -1], [t, -1], [1, -t], [1, t], [t, 1], [-t, 1], [-1, t], [-1, -t],
  ], // prettier-ignore
  polynomials: '1 r s rr rs ss rrr rrs rss sss rrrs rsss',
  quadrature: gaussSquare(4),
  stressPolynomials: '1 r s rr rs ss rrs rss',
  facets: [[0, 1, 4, 5], [1, 2, 6, 7], [2, 3, 8, 9], [3, 0, 10, 11]].map((nodes) => ({ shape: line4, nodes })), // prettier-ignore
  triangles: [
    [0, 4, 11], [1, 6, 5], [2, 8, 7], [3, 10, 9], [4, 5, 11], [5, 6, 11], [6, 7, 11], [7, 10, 11], [7, 8, 10], [8, 9, 10],
  ], // prettier-ignore
});
