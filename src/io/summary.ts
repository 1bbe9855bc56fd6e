import type { Checkpoint } from '../core/results/checkpoint';
import type { Outcome, RunHeader, Step } from '../core/results/history';
import { formatProblem, type Problem } from '../model/problem';

/** Gathers what summary.json says of a run. */
export class Summary {
  steps: number;
  private peak: number;
  private dissipation = 0;
  private iterations = 0;

  constructor(
    private readonly header: RunHeader,
    from?: Checkpoint,
  ) {
    [this.steps, this.peak] = [from?.step ?? 0, from?.memory.peak ?? 0];
  }

  add({ step, load, dissipation, iterations }: Step): void {
    [this.steps, this.dissipation] = [step, dissipation];
    this.peak = Math.max(this.peak, load);
    this.iterations += iterations;
  }

  /** The outcome of a run that was ended from outside. */
  cutShort(reason: Problem): Outcome {
    return { status: 'stopped', reason, iterations: this.iterations, warnings: this.header.warnings };
  }

  of({ status, reason, iterations, warnings, accuracy, criticalPoints }: Outcome, seconds: number): object {
    const { header, steps, peak, dissipation } = this;
    const buckles = Boolean(header.modes?.[0]?.factor);
    const [modes, bucklingModes] = buckles ? [undefined, header.modes] : [header.modes];
    return {
      status,
      reason: reason && formatProblem(reason),
      method: header.method,
      unknowns: accuracy?.unknowns ?? header.unknowns,
      steps,
      iterations,
      peak,
      dissipation,
      seconds,
      warnings: warnings.map(formatProblem),
      bucklingFactors: bucklingModes?.map(({ factor = NaN }) => factor),
      frequencies: modes?.map(({ frequency = NaN }) => frequency),
      effectiveMasses: modes?.map(({ effectiveMasses }) => effectiveMasses),
      estimatedError: accuracy?.error,
      errorIsBound: accuracy && !accuracy.caveat,
      errorCaveat: accuracy?.caveat,
      criticalStep: header.criticalStep,
      criticalPoints,
    };
  }
}
