import { solve } from '../../src/core/analysis/testing';
import type { Suites } from '../figure';
import { specimen } from '../specimens';

export const suites: Suites = {
  *'100 random specimens, with the defaults'() {
    let [finished, worst] = [0, 0];
    for (let seed = 1; seed <= 100; seed++) {
      const model = specimen(seed);
      const { steps, reason, peak } = solve(model);
      const { work, stored, dissipation, load } = steps[steps.length - 1];
      const imbalance = Math.abs((stored + dissipation) / work - 1);
      // Elastic unloading would also take the load down, but would dissipate nothing on the way.
      const softens = dissipation > steps[steps.length - 2].dissipation;
      if (reason || !softens || imbalance > 0.02) {
        yield {
          name: `${model.title}, last load over the peak`,
          value: load / peak,
          source: reason?.message ?? 'out of balance',
        };
        continue;
      }
      finished++;
      worst = Math.max(worst, imbalance);
    }
    yield { name: 'run until the load has fallen to 10%', value: finished, atLeast: 98 };
    yield { name: 'worst gap between work and energy', value: 100 * worst, unit: '%', atMost: 2 };
  },
};
