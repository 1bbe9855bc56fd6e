import { LINE } from './domains';
import { point1 } from './point1';
import { gaussLine } from './quadrature';
import { defineShape } from './shape';

export const line3 = defineShape({
  name: 'line3',
  domain: LINE,
  order: 2,
  nodes: [[-1], [1], [0]], // prettier-ignore
  polynomials: '1 r rr',
  quadrature: gaussLine(2),
  stressPolynomials: '1 r',
  facets: [[0], [1]].map((nodes) => ({ shape: point1, nodes })), // prettier-ignore
});
