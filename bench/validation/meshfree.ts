import beam from '../../public/examples/notched-beam.json';
import { body, CONCRETE, edge, solve } from '../../src/core/analysis/testing';
import type { Figure, Suites } from '../figure';

const METHODS: [name: string, method: object, tolerance?: number][] = [
  ['triangles', { type: 'fem' }, 0.05],
  ['spim', { type: 'spim' }, 0.12],
  ['spim, cell-based', { type: 'spim', spim: { domains: 'cell' } }, 0.12],
  ['spim, with the neighbours', { type: 'spim', spim: { selection: 'neighbours' } }],
  ['efg', { type: 'efg' }],
];

export const suites: Suites = {
  *'Meshfree crack bands: notched beam'(): Generator<Figure> {
    for (const [name, method] of METHODS) {
      for (const size of [8, 4]) {
        const mesh = { size: 40, refine: [{ box: [[-16, 92], [16, 200]], size }] }; // prettier-ignore
        const { peak } = solve({
          ...beam,
          mesh,
          method,
          analysis: { type: 'static', control: { type: 'auto', until: { loadFallsTo: 0.9 } } },
        });
        yield {
          name: `peak, ${name}, size ${size}`,
          value: peak,
          unit: 'N',
          expected: 759,
          tolerance: 0.12,
          source: 'cohesive crack',
        };
      }
    }
  },

  *'Meshfree crack bands: energy of a notched bar'(): Generator<Figure> {
    const outline = [[0, 0], [48, 0], [50, 2], [52, 0], [100, 0], [100, 40], [52, 40], [50, 38], [48, 40], [0, 40]]; // prettier-ignore
    for (const [name, method, tolerance] of METHODS) {
      for (const size of [5, 3]) {
        const { steps } = solve({
          ...body(outline, CONCRETE),
          mesh: { size },
          supports: [{ on: edge(9), ux: 0, uy: 0 }],
          loads: [{ on: edge(4), displacement: { ux: 1, uy: 0 } }],
          monitors: [{ name: 'u', quantity: 'ux', on: edge(4) }],
          method,
          // At 7.5 Gf/ft, a cohesive crack has spent all but 0.3% of its energy.
          analysis: { type: 'static', control: { type: 'auto', until: { monitor: 'u', reaches: 0.25 } } },
        });
        const value = steps[steps.length - 1].dissipation / (0.1 * 36 * 10);
        yield {
          name: `dissipation over Gf, ${name}, size ${size}`,
          value,
          ...(tolerance && { expected: 1, tolerance }),
        };
      }
    }
  },
};
