import { wrap, type Remote } from 'comlink';
import { unexpected, type Problem } from '../model/problem';
import type { Reply, WorkerApi } from '../worker/api';

const DIED = 'the browser ended the solver, most likely for lack of memory. Try a coarser mesh.';

/** A worker that can be interrupted. Solving never yields, so the only way is to end it and start another. */
export class Lane {
  private worker: Worker | undefined;
  private started: { ready: Promise<{ remote: Remote<WorkerApi> }>; failed: Promise<never> } | undefined;

  /** Starts the worker ahead of its first job. */
  prepare(): NonNullable<Lane['started']> {
    if (this.started) return this.started;
    const worker = (this.worker = new Worker(new URL('../worker/main.ts', import.meta.url), { type: 'module' }));
    const remote = wrap<WorkerApi>(worker);
    const held = remote.holdLock();
    const failed = new Promise<never>((_, reject) => {
      const fail = (cause: string): void => {
        if (this.worker !== worker) return;
        this.cancel();
        reject(new Error(cause));
      };
      worker.onerror = ({ message }) => fail(message || 'the solver could not be loaded');
      // A worker that the browser ends says nothing, but its lock comes free.
      void held.then((lock?: string) => (lock ? navigator.locks.request(lock, () => fail(DIED)) : undefined));
    });
    failed.catch(() => undefined);
    return (this.started = { ready: held.then(() => ({ remote })), failed });
  }

  /** A call that is cancelled never settles. */
  call<P extends Promise<unknown>>(job: (remote: Remote<WorkerApi>) => P): Promise<Awaited<P>> {
    const { ready, failed } = this.prepare();
    return Promise.race([ready.then(({ remote }) => job(remote)), failed]) as Promise<Awaited<P>>;
  }

  /** For a job that replies. A failure of the worker is then a problem like any other. */
  ask<P extends Promise<Reply<unknown>>>(
    job: (remote: Remote<WorkerApi>) => P,
  ): Promise<Awaited<P> | { problem: Problem }> {
    return this.call(job).catch((error: unknown) => ({ problem: unexpected(error) }));
  }

  cancel(): void {
    this.worker?.terminate();
    this.worker = this.started = undefined;
  }
}

export const lanes = { solver: new Lane(), mesher: new Lane(), files: new Lane(), contours: new Lane() };

const MOST_SOLVERS = 8;

/** One solver a processor. Each starts when it is first needed. */
export const pool: readonly Lane[] = Array.from(
  { length: Math.min(MOST_SOLVERS, navigator.hardwareConcurrency || 2) },
  (_, i) => (i ? new Lane() : lanes.solver),
);
