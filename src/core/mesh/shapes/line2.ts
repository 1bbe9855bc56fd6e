import { LINE } from './domains';
import { point1 } from './point1';
import { gaussLine } from './quadrature';
import { defineShape } from './shape';

export const line2 = defineShape({
  name: 'line2',
  domain: LINE,
  order: 1,
  nodes: [[-1], [1]], // prettier-ignore
  polynomials: '1 r',
  quadrature: gaussLine(1),
  stressPolynomials: '1',
  facets: [[0], [1]].map((nodes) => ({ shape: point1, nodes })), // prettier-ignore
});
