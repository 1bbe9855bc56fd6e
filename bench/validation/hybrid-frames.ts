import { solve } from '../../src/core/analysis/testing';
import { concreteCantilever, loadTo } from '../../src/core/methods/hybrid/testing';
import type { Suites } from '../figure';

export const suites: Suites = {
  *'Hybrid: concrete cantilever of one element'() {
    // Each limit ends the run as a break would, so the first finds the yield of the bars.
    for (const [name, bars, expected] of [
      ['yield', 0.00174, 19.29],
      ['rupture', 0.01, 20.06],
    ] as const) {
      // prettier-ignore
      const { last } = solve(concreteCantilever({ ultimateStrains: { bars, compression: 0.0035 } }, loadTo(20, 1000).analysis));
      yield {
        name: `moment at the ${name} of the bars`,
        value: last['Mz root'] / 1e6,
        unit: 'kN·m',
        expected,
        tolerance: 0.005,
        source: 'a section of 3,000 fibres',
      };
    }
  },
};
