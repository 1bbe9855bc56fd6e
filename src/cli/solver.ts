// The thread that solves, so that the first one is free to write files and to hear Ctrl-C.
import { parentPort, workerData } from 'node:worker_threads';
import { sendRun } from '../core/analysis/events';
import type { Order } from './solver-thread';

/** Steps that may wait to be written. */
const BACKLOG = 4;
const waiting = workerData as Int32Array;

parentPort?.once('message', ({ model, ...options }: Order) =>
  sendRun(
    model,
    (event, buffers) => {
      parentPort?.postMessage(event, buffers);
      Atomics.add(waiting, 0, 1);
      Atomics.wait(waiting, 0, BACKLOG);
    },
    options,
  ),
);
