import { TRIANGLE } from './domains';
import { line5 } from './line5';
import { defineShape } from './shape';

export const tri15 = defineShape({
  name: 'tri15',
  domain: TRIANGLE,
  order: 4,
  nodes: [
    [0, 0], [4, 0], [0, 4], [1, 0], [2, 0], [3, 0], [3, 1], [2, 2], [1, 3], [0, 3], [0, 2], [0, 1], [1, 1], [2, 1], [1, 2],
  ].map(([r, s]) => [r / 4, s / 4]), // prettier-ignore
  polynomials: '1 r s rr rs ss rrr rrs rss sss rrrr rrrs rrss rsss ssss',
  quadrature: TRIANGLE.rule(6),
  stressPolynomials: '1 r s rr rs ss rrr rrs rss sss',
  facets: [[0, 1, 3, 4, 5], [1, 2, 6, 7, 8], [2, 0, 9, 10, 11]].map((nodes) => ({ shape: line5, nodes })), // prettier-ignore
  triangles: [
    [0, 3, 11], [3, 12, 11], [3, 4, 12], [4, 13, 12], [4, 5, 13], [5, 6, 13], [5, 1, 6], [11, 12, 10],
    [12, 14, 10], [12, 13, 14], [13, 7, 14], [13, 6, 7], [10, 14, 9], [14, 8, 9], [14, 7, 8], [9, 8, 2],
  ], // prettier-ignore
});
