import { CUBE } from './domains';
import { quad8 } from './quad8';
import { gaussCube } from './quadrature';
import { defineShape } from './shape';

export const hex20 = defineShape({
  name: 'hex20',
  domain: CUBE,
  order: 2,
  nodes: [
    [-1, -1, -1], [1, -1, -1], [1, 1, -1], [-1, 1, -1],
    [-1, -1, 1], [1, -1, 1], [1, 1, 1], [-1, 1, 1],
    [0, -1, -1], [1, 0, -1], [0, 1, -1], [-1, 0, -1],
    [0, -1, 1], [1, 0, 1], [0, 1, 1], [-1, 0, 1],
    [-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0],
  ], // prettier-ignore
  polynomials: '1 r s t rr ss tt rs st rt rst rrs rrt rss sst rtt stt rrst rsst rstt',
  quadrature: gaussCube(3),
  stressPolynomials: '1 r s t rs st rt rst',
  facets: [
    [0, 3, 2, 1, 11, 10, 9, 8], [4, 5, 6, 7, 12, 13, 14, 15], [0, 1, 5, 4, 8, 17, 12, 16],
    [1, 2, 6, 5, 9, 18, 13, 17], [2, 3, 7, 6, 10, 19, 14, 18], [3, 0, 4, 7, 11, 16, 15, 19],
  ].map((nodes) => ({ shape: quad8, nodes })), // prettier-ignore
  // As in the quadrilateral that it sweeps.
  bandShare: 13 / 18,
});
