import type { Checkpoint } from '../../core/results/checkpoint';
import type { RunHeader, Step } from '../../core/results/history';
import type { Problem } from '../../model/problem';
import type { RunEvent } from '../../worker/api';
import { bytesOf, EXACT_BYTES, packFrame, type PackedFrame } from './packed-frame';
import type { Job, Run } from './runs';

/** Drawing every step would slow the solver where the two share a processor. */
const REFRESH_MILLISECONDS = navigator.hardwareConcurrency > 4 ? 50 : 150;

export type Ending = Partial<Run> & Pick<Run, 'status'>;

/** Gathers the events of one run and publishes them now and then. */
export class Recorder {
  private readonly started = performance.now();
  private readonly job: Job;
  private readonly steps: Step[];
  private readonly frames: PackedFrame[];
  private bytes: number;
  private checkpoint: Checkpoint | undefined;
  private header: RunHeader | undefined;
  private timer: number | undefined;
  private isOver = false;

  constructor(
    private readonly id: number,
    { before, ...job }: Job,
    private readonly onChange: (run: Run) => void,
    /** A run that never reached a step was not published. */
    private readonly onEnd: (ending: Ending, isPublished: boolean) => void,
  ) {
    this.job = job;
    this.steps = [...(before?.steps ?? [])];
    this.frames = [...(before?.frames ?? [])];
    this.bytes = this.frames.reduce((sum, frame) => sum + bytesOf(frame), 0);
    this.checkpoint = before?.checkpoint;
  }

  receive(event: RunEvent): void {
    if (this.isOver) return;
    if (event.kind === 'started') this.header = event.header;
    if ('problem' in event) this.fail(event.problem);
    if (event.kind === 'ended') this.end({ ...event.outcome, outcome: event.outcome });
    if (event.kind === 'readings') {
      this.steps.push(event.step);
      this.frames.push(this.frames[this.frames.length - 1]);
    }
    if (event.kind !== 'step') return;
    const repeated = event.repeats.map((key) => [key, this.frames[this.frames.length - 1][key]]);
    this.steps.push(event.step);
    const frame = packFrame({ ...event.frame, ...Object.fromEntries(repeated) }, this.bytes < EXACT_BYTES);
    this.frames.push(frame);
    this.bytes += bytesOf(frame);
    this.checkpoint = event.checkpoint && { ...event.checkpoint, cracks: frame.cracks };
    this.timer ??= window.setTimeout(() => this.publish({ status: 'running' }), REFRESH_MILLISECONDS);
  }

  fail(reason: Problem): void {
    this.end({ status: 'stopped', reason });
  }

  end(ending: Ending): void {
    if (this.isOver) return;
    this.isOver = true;
    this.publish(ending);
    this.onEnd(ending, this.header !== undefined && this.steps.length > 0);
  }

  private publish(state: Ending): void {
    const { id, job, header, steps, frames, checkpoint } = this;
    window.clearTimeout(this.timer);
    this.timer = undefined;
    if (!header || !steps.length) return;
    const seconds = (performance.now() - this.started) / 1000;
    this.onChange({ ...job, id, header, steps: [...steps], frames: [...frames], checkpoint, warnings: header.warnings, seconds, ...state }); // prettier-ignore
  }
}
