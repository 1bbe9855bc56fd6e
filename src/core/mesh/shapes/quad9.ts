import { SQUARE } from './domains';
import { line3 } from './line3';
import { gaussSquare } from './quadrature';
import { defineShape } from './shape';

export const quad9 = defineShape({
  name: 'quad9',
  domain: SQUARE,
  order: 2,
  nodes: [[-1, -1], [1, -1], [1, 1], [-1, 1], [0, -1], [1, 0], [0, 1], [-1, 0], [0, 0]], // prettier-ignore
  polynomials: '1 r s rr rs ss rrs rss rrss',
  quadrature: gaussSquare(3),
  stressPolynomials: '1 r s rs',
  facets: [[0, 1, 4], [1, 2, 5], [2, 3, 6], [3, 0, 7]].map((nodes) => ({ shape: line3, nodes })), // prettier-ignore
  triangles: [[0, 4, 7], [1, 5, 4], [2, 6, 5], [3, 7, 6], [4, 5, 8], [5, 6, 8], [6, 7, 8], [7, 4, 8]], // prettier-ignore
  // Two of the three rows of points soften, with weights 5/18 and 8/18, while the third unloads.
  bandShare: 13 / 18,
});
