import { body, rectangle } from '../../src/core/analysis/testing';
import { elastic, hybrid, run, segment, thickTube } from '../../src/core/methods/hybrid/testing';
import type { Suites } from '../figure';

const clamped = (outline: number[][], holes: unknown[] = []): object => ({
  ...body(outline, elastic(30000, 0.2), holes),
  supports: [{ on: segment(0, 0, 0, 44), ux: 0, uy: 0 }],
  loads: [{ on: { region: 'body', edge: 1 }, force: [0, 1] }],
  ...hybrid(),
});

export const suites: Suites = {
  *'Stress-based elements with their defaults, up to the first frame'() {
    const models = {
      'thick tube': { ...thickTube(1, {}), mesh: {} },
      "Cook's membrane": clamped([[0, 0], [48, 44], [48, 60], [0, 44]]), // prettier-ignore
      'plate with a hole': clamped(rectangle(0, 0, 100, 44), [{ circle: [40, 22, 8] }]),
    };
    for (const [name, model] of Object.entries(models)) {
      const start = process.cpuUsage();
      run(model).frame();
      yield { name, value: process.cpuUsage(start).user / 1e6, unit: 'CPU s', atMost: 3 };
    }
  },
};
