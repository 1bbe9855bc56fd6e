import { TRIANGLE } from './domains';
import { line2 } from './line2';
import { triangleRules } from './quadrature';
import { defineShape } from './shape';

export const tri3 = defineShape({
  name: 'tri3',
  domain: TRIANGLE,
  order: 1,
  nodes: [[0, 0], [1, 0], [0, 1]], // prettier-ignore
  polynomials: '1 r s',
  quadrature: triangleRules[1],
  stressPolynomials: '1',
  facets: [[0, 1], [1, 2], [2, 0]].map((nodes) => ({ shape: line2, nodes })), // prettier-ignore
  triangles: [[0, 1, 2]], // prettier-ignore
});
