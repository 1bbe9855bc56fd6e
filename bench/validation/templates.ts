import { TEMPLATES } from '../../src/app/editor/templates';
import { solve } from '../../src/core/analysis/testing';
import { describeSchema, initialValue } from '../../src/model/fields';
import type { Suites } from '../figure';

export const suites: Suites = {
  *'Templates, as they come'() {
    for (const { title, dimensions, build } of TEMPLATES) {
      const sizes = initialValue(describeSchema(dimensions), 'N-mm') as Record<string, number>;
      const { status, peak, header } = solve(build(sizes, 'N-mm'));
      yield {
        name: `${title}: finishes with no warning`,
        value: Number(status === 'finished' && !header.warnings.length),
        atLeast: 1,
      };
      yield { name: `${title}: peak`, value: peak, unit: 'N' };
    }
  },
};
