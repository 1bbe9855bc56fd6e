import { body, edge, rectangle } from '../../src/core/analysis/testing';
import { timeCommand } from '../command';
import type { Suites } from '../figure';

const wall = (size: number, analysis: object): object => ({
  format: 'fissura',
  version: 1,
  ...body(rectangle(0, 0, 1000, 2000), { law: 'elastic', E: 30000, nu: 0.2, density: 2.4e-9 }),
  mesh: { size },
  supports: [{ on: edge(0), ux: 0, uy: 0 }],
  loads: [{ on: edge(2), force: [1000, 0] }],
  analysis,
});

export const suites: Suites = {
  *'Ten modes of a wall'() {
    const { seconds, summary } = timeCommand(wall(13.4, { type: 'modal', modes: 10 }), 1, ['--no-fields']);
    yield { name: 'unknowns', value: summary.unknowns, atLeast: 100_000 };
    yield { name: 'whole process', value: seconds, unit: 's', atMost: 10 };
  },

  *'A linear time history of 1,000 steps'() {
    const { seconds, summary } = timeCommand(wall(43, { type: 'transient', dt: 1e-5, duration: 1e-2 }), 1, [
      '--no-fields',
    ]);
    yield { name: 'unknowns', value: summary.unknowns };
    yield { name: 'whole process', value: seconds, unit: 's' };
  },
};
