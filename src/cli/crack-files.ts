import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Crack, DisplayMesh } from '../core/results/frame';
import { crackRows, CRACKS_HEADING, cracksSvg } from '../io/cracks';

/** Writes cracks.csv and cracks.svg, once something has cracked. */
export class CrackFiles {
  private readonly table: string;
  private last: [DisplayMesh, readonly Crack[]] | undefined;

  /** The rows of an earlier run are kept up to the step that this one goes on from. */
  constructor(
    private readonly folder: string,
    from: number | undefined,
  ) {
    this.table = join(folder, 'cracks.csv');
    if (from === undefined || !existsSync(this.table)) return;
    const rows = readFileSync(this.table, 'utf8').split('\n').filter((row) => parseInt(row) <= from); // prettier-ignore
    writeFileSync(this.table, CRACKS_HEADING + rows.map((row) => `${row}\n`).join(''));
  }

  addStep(step: number, display: DisplayMesh, cracks: readonly Crack[] = []): void {
    if (!cracks.length) return;
    appendFileSync(this.table, (existsSync(this.table) ? '' : CRACKS_HEADING) + crackRows(step, cracks));
    this.last = [display, cracks];
  }

  finish(title: string): void {
    if (this.last) writeFileSync(join(this.folder, 'cracks.svg'), cracksSvg(title, ...this.last));
  }
}
