import { expect, test } from 'vitest';
import { writeCheckpoint } from '../../io/checkpoint';
import { readCheckpoint } from '../../io/read-checkpoint';
import { parseModel } from '../../model/parse';
import { bar, beam, FORCE, PULL, softened } from './controls/testing';
import { startRun } from './run';

/** Solves at most `count` steps, and passes the checkpoint through its file. */
function part(document, from?, count = Infinity) {
  const run = startRun(parseModel({ format: 'fissura', version: 1, ...document }), from);
  const steps = [];
  for (const step of run.steps) if (steps.push(step) === count) break;
  return { steps, checkpoint: readCheckpoint('file', Buffer.concat(writeCheckpoint(run.checkpoint()))) };
}

const under = (control) => ({ ...beam('quad4'), analysis: { type: 'static', control } });

test('an interrupted run goes on to the steps of one that was not', () => {
  const model = under({ type: 'indirect', monitor: 'opening', through: [0.06, 0.02], to: 0.1, steps: 6 });
  const whole = part(model).steps.at(-1);
  for (const count of [5, 10]) {
    const first = part(model, undefined, count);
    const { steps } = part(model, first.checkpoint);
    expect(steps[0].step).toBe(count);
    for (const key of ['load', 'work', 'dissipation']) expect(steps.at(-1)[key] / whole[key]).toBeCloseTo(1, 3);
  }
});

test('a run that load control lost at the peak goes on under another control', () => {
  const first = part(bar(2000, FORCE, { type: 'load', to: 1500, steps: 3 }));
  for (const type of ['auto', 'arc-length']) {
    const last = part(bar(2000, FORCE, { type }), first.checkpoint).steps.at(-1);
    expect(last.load).toBeLessThanOrEqual(120);
    expect([last.monitors[0], last.dissipation]).toEqual([
      expect.closeTo(softened(2000, last.load), 5),
      expect.closeTo(40 - last.load / 30, 2),
    ]);
  }
});

test('a finished run takes a further stage, and adds nothing without one', () => {
  const stages = [0.04, -0.03].map((to) => ({ loads: ['pull'], control: { type: 'load', to, steps: 4 } }));
  const first = part(bar(200, PULL, { stages: stages.slice(0, 1) }));
  expect(part(bar(200, PULL, { stages: stages.slice(0, 1) }), first.checkpoint).steps).toEqual([]);
  const { steps } = part(bar(200, PULL, { stages }), first.checkpoint);
  expect(steps.at(-1)).toMatchObject({ stage: 2, load: expect.closeTo(first.steps.at(-1).load / 4, 4) });
});

test.each([
  ['cohesive cracks', 'isotropic-damage', {}],
  ['a bulk that hands over', 'volumetric-damage', { cohesive: { criterion: 'acoustic-tensor' } }],
])('generalised elements with %s go on, in a later stage too', (_, law, gfem) => {
  const model = { ...beam('quad4'), method: { type: 'gfem', gfem } };
  model.materials = { main: { ...model.materials.main, law } };
  model.loads = [{ ...model.loads[0], name: 'push' }];
  const stages = [0.04, 0.1].map((to) => ({ loads: ['push'], control: { type: 'indirect', monitor: 'opening', to, steps: 4 } })); // prettier-ignore
  model.analysis = { type: 'static', stages };
  const whole = part(model).steps;
  expect(whole.at(-1).dissipation).toBeGreaterThan(2 * whole.findLast(({ stage }) => stage === 1).dissipation);
  for (const count of [4, whole.length - 2]) {
    const last = part(model, part(model, undefined, count).checkpoint).steps.at(-1);
    for (const key of ['load', 'work', 'dissipation']) expect(last[key] / whole.at(-1)[key]).toBeCloseTo(1, 3);
  }
});

test('a changed body and a cut-off file are refused', () => {
  const { checkpoint } = part(bar(200, PULL, { type: 'auto' }), undefined, 4);
  expect(() => part(bar(200, PULL, { type: 'auto' }, 0.2), checkpoint)).toThrow('more than the analysis has changed');
  expect(() => readCheckpoint('file', Buffer.concat(writeCheckpoint(checkpoint)).subarray(0, -8))).toThrow(
    'file is damaged',
  );
});
