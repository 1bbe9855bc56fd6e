import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PROGRAM = fileURLToPath(new URL('../cli/fissura.js', import.meta.url));

const REPORT_MEMORY = "data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))";

export interface Timing {
  /** Of the whole process, from its start to its exit. */
  readonly seconds: number;
  /** The most memory that it held. */
  readonly megabytes: number;
  readonly summary: { readonly unknowns: number; readonly steps: number; readonly iterations: number };
}

const REPORT_USAGE =
  "data:text/javascript,process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())))";

export interface Attempt {
  readonly status: number | null;
  readonly message: string;
  /** Of processor time, in all threads. */
  readonly seconds: number;
  readonly megabytes: number;
}

/** Runs `fissura run` once on a file that `write` makes, whatever comes of it. */
export function attemptCommand(name: string, write: (file: string) => void): Attempt {
  const folder = mkdtempSync(join(tmpdir(), 'fissura-'));
  try {
    write(join(folder, name));
    const words = ['--import', REPORT_USAGE, PROGRAM, 'run', join(folder, name), '--out', join(folder, 'out')];
    const { status, stdout, stderr } = spawnSync(process.execPath, words, { timeout: 300_000, killSignal: 'SIGKILL' });
    const usage = JSON.parse(String(stdout).trim().split('\n').at(-1) || '{}') as NodeJS.ResourceUsage;
    const seconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
    return { status, message: String(stderr).trim(), seconds, megabytes: usage.maxRSS / 1024 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs `fissura run` on a model a few times, and gives the fastest. */
export function timeCommand(model: object, repeats: number, flags: readonly string[] = []): Timing {
  const folder = mkdtempSync(join(tmpdir(), 'fissura-'));
  try {
    const file = join(folder, 'model.json');
    writeFileSync(file, JSON.stringify(model));
    let megabytes = 0;
    const times = Array.from({ length: repeats }, () => {
      const started = performance.now();
      const words = ['--import', REPORT_MEMORY, PROGRAM, 'run', file, '--out', folder, ...flags];
      const { status, stdout, stderr } = spawnSync(process.execPath, words);
      if (status !== 0) throw new Error(String(stderr));
      // Each thread reports it.
      megabytes = Math.max(...String(stdout).split('\n').map(Number)) / 1024;
      return (performance.now() - started) / 1000;
    });
    return {
      seconds: Math.min(...times),
      megabytes,
      summary: JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8')),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
