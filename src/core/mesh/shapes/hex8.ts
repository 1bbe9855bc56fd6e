import { CUBE } from './domains';
import { quad4 } from './quad4';
import { gaussCube } from './quadrature';
import { defineShape } from './shape';

export const hex8 = defineShape({
  name: 'hex8',
  domain: CUBE,
  order: 1,
  nodes: [[-1, -1, -1], [1, -1, -1], [1, 1, -1], [-1, 1, -1], [-1, -1, 1], [1, -1, 1], [1, 1, 1], [-1, 1, 1]], // prettier-ignore
  polynomials: '1 r s t rs st rt rst',
  quadrature: gaussCube(2),
  stressPolynomials: '1 r s t rs st rt rst',
  facets: [
    [0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4],
    [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7],
  ].map((nodes) => ({ shape: quad4, nodes })), // prettier-ignore
});
