// The files beside this one are what version 1.0 wrote. Users have such files, so never write these again.
import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readAutosave } from '../../app/store/autosave';
import { unpackFrame } from '../../app/store/packed-frame';
import { startRun } from '../../core/analysis/run';
import { readCheckpoint } from '../read-checkpoint';
import { readLink } from '../link';
import { readModel } from '../model-file';
import { readRunFile } from '../run-file';

const stored = (name) => readFileSync(new URL(name, import.meta.url));
const savedRun = (bytes = stored('bar.fissura-run')) => readRunFile('bar.fissura-run', new Blob([bytes]));
const later = (bytes) => Buffer.from(bytes.toString('latin1').replace(/("version": ?)1/, '$12'), 'latin1');

/** A bar of 50 × 10 × 10 with E = 30,000, pulled 0.004 a step, whose crack softens linearly with ft = 3 and Gf = 0.1. */
const loadAt = (step) => 100 * Math.min(600 * 0.004 * step, (0.2 / 3 - 0.004 * step) / (0.2 / 9 - 1 / 600));
const loadsAt = (...steps) => steps.map((step) => expect.closeTo(loadAt(step), 4));
const loadsOf = (steps) => [...steps].map(({ load }) => load);

function expectBar(model) {
  expect(model.title).toBe('Béton <bar> & "€"');
  expect(model.lesson.theory).toEqual(['It peaks at $f_t A$.']);
  expect(loadsOf(startRun(model).steps)).toEqual(loadsAt(0, 1, 2, 3, 4, 5));
}

test('a model of version 1 opens and solves', () => expectBar(readModel('model.json', stored('model.json'))));

test('a link of version 1 opens with its view', async () => {
  const { model, ...rest } = await readLink(String(stored('link.txt')));
  expectBar(model);
  expect(rest).toMatchObject({ view: { field: 'stress.xx', step: 'peak' }, solve: true });
});

test('an autosave of version 1 opens', () => expectBar(readAutosave(JSON.parse(stored('autosave.json')))));

test('a saved run of version 1 opens with its frames, however they are packed', async () => {
  const { name, header, steps, frames, outcome } = await savedRun();
  expect([name, header.monitors[0].label, outcome.status]).toEqual(['Run 1', 'end', 'finished']);
  expect(loadsOf(steps)).toEqual(loadsAt(0, 1, 2, 3, 4, 5));
  expect(frames[2]).toBe(frames[1]);
  for (const step of [0, 1, 5]) {
    const { stress, displacement } = unpackFrame(frames[step]).fields;
    expect(stress[0]).toBeCloseTo(loadAt(step) / 100, 2);
    expect(Math.max(...displacement)).toBeCloseTo(0.004 * step, 7);
  }
  expect(frames[5].cracks[0].openings[0]).toBeCloseTo(0.02 - loadAt(5) / 60_000, 3);
});

test('a run goes on from a checkpoint of version 1, and from that of a saved run', async () => {
  const { model, checkpoint } = await savedRun();
  const from = readCheckpoint('checkpoint.bin', stored('checkpoint.bin'));
  expect(loadsOf(startRun(model, from).steps)).toEqual(loadsAt(4, 5));
  const further = { ...model, analysis: { ...model.analysis, control: { type: 'load', steps: 7, to: 1.4 } } };
  expect(loadsOf(startRun(further, checkpoint).steps)).toEqual(loadsAt(6, 7));
});

test.each([
  ['model', () => readModel('model.json', later(stored('model.json')))],
  ['link', () => readLink(String(stored('link.txt')).replace('v1=', 'v2='))],
  ['browser', () => readAutosave(JSON.parse(later(stored('autosave.json'))))],
  ['bar.fissura-run', () => savedRun(gzipSync(later(gunzipSync(stored('bar.fissura-run')))))],
  ['checkpoint.bin', () => readCheckpoint('checkpoint.bin', later(stored('checkpoint.bin')))],
])('a later version is refused by name: %s', (what, open) =>
  expect(async () => open()).rejects.toThrow(new RegExp(`${what}.* is of version 2, .* up to version 1. Update`)),
);
