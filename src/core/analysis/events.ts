import type { Model } from '../../model/model';
import { knownProblem, unexpected, type Problem } from '../../model/problem';
import { loadMethods } from '../methods';
import type { Checkpoint } from '../results/checkpoint';
import type { Frame } from '../results/frame';
import type { Outcome, RunHeader, Step } from '../results/history';
import { startRun, startUntrackedRun } from './run';

/** The parts of a frame that are sent only when they change. */
const LASTING = ['display', 'overlays'] as const;

export type RunEvent =
  | { kind: 'started'; header: RunHeader }
  | { kind: 'step'; step: Step; frame: Frame; repeats: (typeof LASTING)[number][]; checkpoint?: Checkpoint }
  /** A step whose frame is not kept. */
  | { kind: 'readings'; step: Step; checkpoint?: Checkpoint }
  | { kind: 'ended'; outcome: Outcome }
  /** It has `failed` if the fault is ours and not the model's. */
  | { kind: 'refused' | 'failed'; problem: Problem };

interface Sending {
  readonly from?: Checkpoint;
  readonly withFrames?: boolean;
  /** A receiver with time to spare can do that itself. */
  readonly tracksCracks?: boolean;
  readonly mayDefer?: boolean;
}

/**
 * A run as messages for another thread. It never waits for an answer. They are best copied and not transferred: once a
 * thread has given away one buffer, V8 checks every access to every typed array, which slows the solver by a tenth.
 */
export async function sendRun(
  model: Model,
  send: (event: RunEvent) => void,
  { from, withFrames = true, tracksCracks = true, mayDefer }: Sending,
): Promise<void> {
  try {
    await loadMethods([model.method.type]);
    const run = (tracksCracks ? startRun : startUntrackedRun)(model, from);
    send({ kind: 'started', header: run.header });
    let before: Frame | undefined;
    let next = run.steps.next();
    for (; !next.done; next = run.steps.next()) {
      const step = next.value;
      const checkpoint = run.checkpoint?.();
      if (step.skipsFrame || !withFrames) {
        send({ kind: 'readings', step, checkpoint });
        continue;
      }
      const whole = run.frame(mayDefer);
      const repeats = LASTING.filter((key) => whole[key] && whole[key] === before?.[key]);
      const frame = { ...(before = whole), ...Object.fromEntries(repeats.map((key) => [key, undefined])) };
      send({ kind: 'step', step, frame, repeats, checkpoint });
    }
    send({ kind: 'ended', outcome: next.value });
  } catch (error) {
    // Thrown, it could overtake the steps that are on their way.
    const problem = knownProblem(error);
    send(problem ? { kind: 'refused', problem } : { kind: 'failed', problem: unexpected(error) });
  }
}
