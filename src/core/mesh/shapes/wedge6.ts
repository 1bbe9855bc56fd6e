import { PRISM } from './domains';
import { quad4 } from './quad4';
import { gaussLine, product, triangleRules } from './quadrature';
import { defineShape } from './shape';
import { tri3 } from './tri3';

export const wedge6 = defineShape({
  name: 'wedge6',
  domain: PRISM,
  order: 1,
  nodes: [[0, 0, -1], [1, 0, -1], [0, 1, -1], [0, 0, 1], [1, 0, 1], [0, 1, 1]], // prettier-ignore
  polynomials: '1 r s t rt st',
  quadrature: product(triangleRules[3], gaussLine(2)),
  stressPolynomials: '1 r s t rt st',
  facets: [
    ...[[0, 2, 1], [3, 4, 5]].map((nodes) => ({ shape: tri3, nodes })),
    ...[[0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]].map((nodes) => ({ shape: quad4, nodes })),
  ], // prettier-ignore
});
