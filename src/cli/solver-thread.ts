import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { RunEvent } from '../core/analysis/events';
import type { Checkpoint } from '../core/results/checkpoint';
import type { Model } from '../model/model';
import { OUT_OF_MEMORY } from '../model/problem';

export interface Order {
  readonly model: Model;
  readonly from?: Checkpoint;
  readonly withFrames: boolean;
}

/** It starts at once, and loads while the model is being read. */
export class SolverThread {
  private readonly waiting = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker = new Worker(new URL(/* @vite-ignore */ 'solver.js', import.meta.url), {
    workerData: this.waiting,
  });

  /** The last has an outcome or a problem, unless the signal comes first. */
  async *events(order: Order, signal: AbortSignal): AsyncGenerator<RunEvent> {
    this.worker.postMessage(order);
    try {
      for await (const [event] of on(this.worker, 'message', { signal }) as AsyncIterable<[RunEvent]>) {
        yield event;
        if (event.kind === 'ended' || 'problem' in event) return;
        Atomics.sub(this.waiting, 0, 1);
        Atomics.notify(this.waiting, 0);
      }
    } catch (error) {
      if (signal.aborted) return;
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      yield { kind: 'refused', problem: OUT_OF_MEMORY };
    }
  }

  end(): void {
    void this.worker.terminate();
  }
}
