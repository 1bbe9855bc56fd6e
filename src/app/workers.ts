import { wrap, type Remote } from 'comlink';
import type { WorkerApi } from '../worker/api';

/** A worker that can be interrupted. Solving never yields, so the only way is to end it and start another. */
export class Lane {
  private worker: Worker | undefined;
  private remote: Remote<WorkerApi> | undefined;
  private failed: Promise<never> | undefined;

  /** Starts the worker ahead of its first job. */
  prepare(): Remote<WorkerApi> {
    if (this.remote) return this.remote;
    const worker = (this.worker = new Worker(new URL('../worker/main.ts', import.meta.url), { type: 'module' }));
    this.failed = new Promise((_, reject) => {
      worker.onerror = (event) => {
        this.cancel();
        reject(new Error(event.message || 'the solver could not be loaded'));
      };
    });
    this.failed.catch(() => undefined);
    return (this.remote = wrap<WorkerApi>(worker));
  }

  /** A call that is cancelled never settles. */
  call<P extends Promise<unknown>>(job: (remote: Remote<WorkerApi>) => P): Promise<Awaited<P>> {
    const result = job(this.prepare());
    return Promise.race([result, this.failed ?? result]);
  }

  cancel(): void {
    this.worker?.terminate();
    this.worker = this.remote = undefined;
  }
}

export const lanes = { solver: new Lane(), mesher: new Lane(), files: new Lane() };

const MOST_SOLVERS = 8;

/** One solver a processor. Each starts when it is first needed. */
export const pool: readonly Lane[] = Array.from(
  { length: Math.min(MOST_SOLVERS, navigator.hardwareConcurrency || 2) },
  (_, i) => (i ? new Lane() : lanes.solver),
);
