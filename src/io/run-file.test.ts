import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { startRun } from '../core/analysis/run';
import { body, CONCRETE, edge, rectangle, vertex } from '../core/analysis/testing';
import { parseModel } from '../model/parse';
import { readRunFile, writeRunFile } from './run-file';

function savedRun() {
  const model = parseModel({
    ...{ format: 'fissura', version: 1, ...body(rectangle(0, 0, 40, 20), CONCRETE), mesh: { size: 20 } },
    supports: [{ on: edge(3), ux: 0 }, { on: vertex(0), uy: 0 }], // prettier-ignore
    loads: [{ on: edge(1), displacement: { ux: 0.003 } }],
    analysis: { type: 'static', control: { type: 'load', steps: 2 } },
  });
  const run = startRun(model);
  const display = structuredClone(run.header.display);
  const [steps, frames] = [[], []];
  for (const step of run.steps) {
    steps.push({ ...step, time: NaN });
    frames.push({ ...run.frame(), display });
  }
  return { name: 'A', model, header: run.header, steps, frames, seconds: 1 };
}

test('a run reads back as it was, and its frames still share their mesh', async () => {
  const run = savedRun();
  const read = await readRunFile('a.fissura-run', await writeRunFile(run));
  expect(read.frames[1].display).toBe(read.frames[2].display);
  expect(read.frames[2].fields).toEqual(run.frames[2].fields);
  expect([read.model, read.header, read.steps[0].time]).toEqual([run.model, run.header, NaN]);
  // E A u / L, held by the edge on the left and pulled by the one on the right.
  const pull = (30000 * 200 * 0.003) / 40;
  expect(read.frames[2].reactions.map(({ force }) => Math.round(force[0]))).toEqual([-pull, 0, pull]);
  expect(read.frames[2].fields.elementStress[0]).toBeCloseTo(pull / 200, 5);
});

test('a file that is cut short, or is something else, is refused', async () => {
  const file = await writeRunFile(savedRun());
  for (const bad of [file.slice(0, file.size - 9), new Blob(['{}']), new Blob([])])
    await expect(readRunFile('a.fissura-run', bad)).rejects.toThrow('a.fissura-run is not a saved run, or is damaged');
});

test('the steps of a time history that share a frame store it once', async () => {
  const run = savedRun();
  const unpackedSize = async (frames) => {
    const file = await writeRunFile({ ...run, steps: frames.map(() => run.steps[2]), frames });
    const { frames: read } = await readRunFile('a.fissura-run', file);
    expect(new Set(read).size).toBe(new Set(frames).size);
    return gunzipSync(await file.arrayBuffer()).length;
  };
  const [once, repeated] = [await unpackedSize([run.frames[2]]), await unpackedSize(Array(101).fill(run.frames[2]))];
  expect((repeated - once) / 100).toBeLessThan(JSON.stringify(run.steps[2]).length + 40);
});
