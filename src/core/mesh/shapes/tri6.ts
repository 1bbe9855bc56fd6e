import { TRIANGLE } from './domains';
import { line3 } from './line3';
import { triangleRules } from './quadrature';
import { defineShape } from './shape';

export const tri6 = defineShape({
  name: 'tri6',
  domain: TRIANGLE,
  order: 2,
  nodes: [[0, 0], [1, 0], [0, 1], [0.5, 0], [0.5, 0.5], [0, 0.5]], // prettier-ignore
  polynomials: '1 r s rr rs ss',
  quadrature: triangleRules[3],
  stressPolynomials: '1 r s',
  facets: [[0, 1, 3], [1, 2, 4], [2, 0, 5]].map((nodes) => ({ shape: line3, nodes })), // prettier-ignore
  triangles: [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]], // prettier-ignore
  // Two of the three points soften while the third unloads.
  bandShare: 2 / 3,
});
