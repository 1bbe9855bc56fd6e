import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PROGRAM = fileURLToPath(new URL('../cli/fissura.js', import.meta.url));

export interface Timing {
  /** Of the whole process, from its start to its exit. */
  readonly seconds: number;
  readonly summary: { readonly unknowns: number; readonly steps: number; readonly iterations: number };
}

/** Runs `fissura run` on a model a few times, and gives the fastest. */
export function timeCommand(model: object, repeats: number, flags: readonly string[] = []): Timing {
  const folder = mkdtempSync(join(tmpdir(), 'fissura-'));
  try {
    const file = join(folder, 'model.json');
    writeFileSync(file, JSON.stringify(model));
    const times = Array.from({ length: repeats }, () => {
      const started = performance.now();
      const { status, stderr } = spawnSync(process.execPath, [PROGRAM, 'run', file, '--out', folder, ...flags]);
      if (status !== 0) throw new Error(String(stderr));
      return (performance.now() - started) / 1000;
    });
    return { seconds: Math.min(...times), summary: JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8')) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
