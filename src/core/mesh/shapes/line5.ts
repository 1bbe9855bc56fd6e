import { LINE } from './domains';
import { point1 } from './point1';
import { gaussLine } from './quadrature';
import { defineShape } from './shape';

export const line5 = defineShape({
  name: 'line5',
  domain: LINE,
  order: 4,
  nodes: [[-1], [1], [-1 / 2], [0], [1 / 2]], // prettier-ignore
  polynomials: '1 r rr rrr rrrr',
  quadrature: gaussLine(4),
  stressPolynomials: '1 r rr rrr',
  facets: [[0], [1]].map((nodes) => ({ shape: point1, nodes })), // prettier-ignore
});
