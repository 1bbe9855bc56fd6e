import { PRISM } from './domains';
import { quad8 } from './quad8';
import { gaussLine, product, triangleRules } from './quadrature';
import { defineShape } from './shape';
import { tri6 } from './tri6';

export const wedge15 = defineShape({
  name: 'wedge15',
  domain: PRISM,
  order: 2,
  nodes: [
    [0, 0, -1], [1, 0, -1], [0, 1, -1], [0, 0, 1], [1, 0, 1], [0, 1, 1],
    [0.5, 0, -1], [0.5, 0.5, -1], [0, 0.5, -1], [0.5, 0, 1], [0.5, 0.5, 1], [0, 0.5, 1],
    [0, 0, 0], [1, 0, 0], [0, 1, 0],
  ], // prettier-ignore
  polynomials: '1 r s t rr rs ss rt st tt rrt rst sst rtt stt',
  quadrature: product(triangleRules[3], gaussLine(3)),
  stressPolynomials: '1 r s t rt st',
  facets: [
    ...[[0, 2, 1, 8, 7, 6], [3, 4, 5, 9, 10, 11]].map((nodes) => ({ shape: tri6, nodes })),
    ...[[0, 1, 4, 3, 6, 13, 9, 12], [1, 2, 5, 4, 7, 14, 10, 13], [2, 0, 3, 5, 8, 12, 11, 14]].map((nodes) => ({ shape: quad8, nodes })),
  ], // prettier-ignore
  // As in the triangle that it sweeps.
  bandShare: 2 / 3,
});
