import { packFrame } from '../../src/app/store/packed-frame';
import { startRun } from '../../src/core/analysis/run';
import { loadMethods } from '../../src/core/methods';
import type { Step } from '../../src/core/results/history';
import { readRunFile, writeRunFile } from '../../src/io/run-file';
import { parseModel } from '../../src/model/parse';
import type { Suites } from '../figure';
import { GALLERY } from '../fuzz/models';

export const suites: Suites = {
  async *'The first steps of every example open again as a saved run'() {
    await loadMethods();
    for (const [name, example] of Object.entries(GALLERY)) {
      const model = parseModel(example);
      const run = startRun(model);
      const steps: Step[] = [];
      const frames: object[] = [];
      for (const step of run.steps) {
        frames.push(packFrame(run.frame(), false));
        if (steps.push(step) === 3) break;
      }
      const file = await writeRunFile({ name, model, header: run.header, steps, frames, seconds: 0 });
      yield { name, value: (await readRunFile(name, file)).frames.length, expected: steps.length };
    }
  },
};
