import { POINT } from './domains';

import { defineShape } from './shape';

export const point1 = defineShape({
  name: 'point1',
  domain: POINT,
  order: 0,
  nodes: [[]], // prettier-ignore
  polynomials: '1',
  quadrature: POINT.sampling,
  stressPolynomials: '1',
  facets: [],
});
