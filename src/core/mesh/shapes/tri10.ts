import { TRIANGLE } from './domains';
import { line4 } from './line4';
import { triangleRules } from './quadrature';
import { defineShape } from './shape';

export const tri10 = defineShape({
  name: 'tri10',
  domain: TRIANGLE,
  order: 3,
  nodes: [
    [0, 0], [1, 0], [0, 1], [1 / 3, 0], [2 / 3, 0],
    [2 / 3, 1 / 3], [1 / 3, 2 / 3], [0, 2 / 3], [0, 1 / 3], [1 / 3, 1 / 3],
  ], // prettier-ignore
  polynomials: '1 r s rr rs ss rrr rrs rss sss',
  quadrature: triangleRules[6],
  stressPolynomials: '1 r s rr rs ss',
  facets: [[0, 1, 3, 4], [1, 2, 5, 6], [2, 0, 7, 8]].map((nodes) => ({ shape: line4, nodes })), // prettier-ignore
  triangles: [[0, 3, 8], [3, 9, 8], [3, 4, 9], [4, 5, 9], [4, 1, 5], [8, 9, 7], [9, 6, 7], [9, 5, 6], [7, 6, 2]], // prettier-ignore
});
