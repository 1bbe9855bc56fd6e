import beam from '../../public/examples/notched-beam.json';
import { body, edge, solve } from '../../src/core/analysis/testing';
import type { Suites } from '../figure';

const ELEMENTS = ['tri3', 'tri6', 'quad4', 'quad8'];

export const suites: Suites = {
  *"Cook's membrane"() {
    for (const element of ELEMENTS) {
      const { last } = solve({
        ...body([[0, 0], [48, 44], [48, 60], [0, 44]], { law: 'elastic', E: 1, nu: 1 / 3 }), // prettier-ignore
        mesh: { size: 1, element },
        supports: [{ on: edge(3), ux: 0, uy: 0 }],
        loads: [{ on: edge(1), force: [0, 10] }],
        monitors: [{ name: 'v', quantity: 'uy', on: { point: [48, 52] } }],
      });
      yield {
        name: `deflection, ${element}`,
        value: last.v,
        expected: 23.965,
        tolerance: 0.01,
        source: 'converged value',
      };
    }
  },

  *'Notched beam'() {
    for (const element of ELEMENTS) {
      const { peak } = solve({ ...beam, mesh: { ...beam.mesh, element } });
      yield {
        name: `peak, ${element}`,
        value: peak,
        unit: 'N',
        expected: 759,
        tolerance: 0.05,
        source: 'cohesive crack',
      };
    }
  },
};
