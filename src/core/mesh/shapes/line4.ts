import { LINE } from './domains';
import { point1 } from './point1';
import { gaussLine } from './quadrature';
import { defineShape } from './shape';

export const line4 = defineShape({
  name: 'line4',
  domain: LINE,
  order: 3,
  nodes: [[-1], [1], [-1 / 3], [1 / 3]], // prettier-ignore
  polynomials: '1 r rr rrr',
  quadrature: gaussLine(3),
  stressPolynomials: '1 r rr',
  facets: [[0], [1]].map((nodes) => ({ shape: point1, nodes })), // prettier-ignore
});
