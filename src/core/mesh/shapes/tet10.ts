import { TETRAHEDRON } from './domains';
import { tetrahedronRules } from './quadrature';
import { defineShape } from './shape';
import { tri6 } from './tri6';

export const tet10 = defineShape({
  name: 'tet10',
  domain: TETRAHEDRON,
  order: 2,
  nodes: [
    [0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1],
    [0.5, 0, 0], [0.5, 0.5, 0], [0, 0.5, 0], [0, 0, 0.5],
    [0.5, 0, 0.5], [0, 0.5, 0.5],
  ], // prettier-ignore
  polynomials: '1 r s t rr rs ss rt st tt',
  quadrature: tetrahedronRules[4],
  stressPolynomials: '1 r s t',
  facets: [
    [0, 2, 1, 6, 5, 4], [0, 1, 3, 4, 8, 7], [1, 2, 3, 5, 9, 8],
    [2, 0, 3, 6, 7, 9],
  ].map((nodes) => ({ shape: tri6, nodes })), // prettier-ignore
});
