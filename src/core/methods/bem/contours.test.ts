import { expect, test } from 'vitest';
import { parseModel } from '../../../model/parse';
import { completerOf, startRun } from '../../analysis/run';
import { body, CONCRETE, edge, rectangle } from '../../analysis/testing';

const block = {
  format: 'fissura',
  version: 1,
  ...body(rectangle(0, 0, 30, 20), { ...CONCRETE, density: 1e-6 }),
  method: { type: 'bem', bem: { cellSize: 5, boundarySize: 5, origins: [[14, 0]] } },
  mesh: { size: 7 },
  supports: [{ on: edge(3), ux: 0, uy: 0 }],
  loads: [
    { name: 'weight', on: 'body', gravity: [1e4, 0] },
    { name: 'pull', on: edge(1), displacement: { ux: 1, uy: 0 } },
  ],
  analysis: {
    type: 'static',
    stages: [
      { loads: ['weight'], control: { type: 'load', to: 1, steps: 1 } },
      { loads: ['pull'], control: { type: 'load', to: 0.01, steps: 5 } },
    ],
  },
};
const solid = {
  ...block,
  space: 'solid',
  supports: [{ on: edge(3), ux: 0, uy: 0, uz: 0 }],
  geometry: { ...block.geometry, extrude: { depth: 20, layers: 2 } },
  method: { type: 'bem', bem: { elements: 'linear', surface: { plane: { point: [14, 0, 0], normal: [1, 0, 0] } } } },
  mesh: { element: 'hex8', mapped: [{ region: 'body', divisions: [3, 2] }] },
};

test.each([block, solid])('fields that are put off come out the same, in any order, on another thread', (given) => {
  const model = parseModel(given);
  const run = startRun(model);
  const steps = Array.from(run.steps, () => ({ whole: run.frame(), later: structuredClone(run.frame(true)) }));
  expect([steps[0].later.pending, steps.at(-1).whole.cracks.length]).toEqual([undefined, 1]);

  const complete = completerOf(model);
  for (const step of [4, 6, 1, 3]) {
    const { whole, later } = steps[step];
    const parts = steps.slice(0, step + 1).flatMap((each) => each.later.pending?.parts ?? []);
    expect(complete({ state: later.pending.state, parts })).toEqual(whole.fields);
    const { displacement, ...others } = later.fields;
    expect([others, displacement.some(Number.isNaN), displacement.some(Boolean)]).toEqual([{}, true, true]);
    expect(displacement.map((u, i) => (Number.isNaN(u) ? whole.fields.displacement[i] : u))).toEqual(
      whole.fields.displacement,
    );
  }
});
