import { TETRAHEDRON } from './domains';
import { tetrahedronRules } from './quadrature';
import { defineShape } from './shape';
import { tri3 } from './tri3';

export const tet4 = defineShape({
  name: 'tet4',
  domain: TETRAHEDRON,
  order: 1,
  nodes: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]], // prettier-ignore
  polynomials: '1 r s t',
  quadrature: tetrahedronRules[1],
  stressPolynomials: '1',
  facets: [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]].map((nodes) => ({ shape: tri3, nodes })), // prettier-ignore
});
