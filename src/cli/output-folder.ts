import {
  appendFileSync,
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  rmSync,
  writeFileSync,
  writevSync,
} from 'node:fs';
import { join } from 'node:path';
import type { Run } from '../core/analysis/run';
import type { Step } from '../core/results/history';
import { historyHeading, historyRow } from '../io/csv';
import { pvd, vtuName, vtuWriter } from '../io/vtu';

const OWN_FILES = /^(summary\.json|results\.pvd|results-\d{4,}\.vtu)$/;

/** Writes a run's files step by step, so that an interrupted run leaves what it had. */
export class OutputFolder {
  private readonly vtu: ReturnType<typeof vtuWriter> | undefined;

  constructor(
    private readonly folder: string,
    private readonly run: Run,
    withFields: boolean,
  ) {
    mkdirSync(folder, { recursive: true });
    // Left in place, an earlier run's files would pass for this one's.
    for (const name of readdirSync(folder)) if (OWN_FILES.test(name)) rmSync(join(folder, name));
    writeFileSync(join(folder, 'history.csv'), historyHeading(run.header));
    this.vtu = withFields ? vtuWriter(run.header.display, run.header.fields) : undefined;
  }

  addStep(step: Step): void {
    const { folder } = this;
    appendFileSync(join(folder, 'history.csv'), historyRow(step));
    if (!this.vtu) return;
    const file = openSync(join(folder, vtuName(step.step)), 'w');
    writevSync(file, this.vtu(this.run.frame()).map((chunk) => (typeof chunk === 'string' ? Buffer.from(chunk) : chunk))); // prettier-ignore
    closeSync(file);
    writeFileSync(join(folder, 'results.pvd'), pvd(step.step + 1));
  }

  addSummary(summary: object): void {
    writeFileSync(join(this.folder, 'summary.json'), `${JSON.stringify(summary, undefined, 2)}\n`);
  }
}
