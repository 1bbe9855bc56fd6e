import type { Path, Problem } from '../../model/problem';
import type { System } from '../methods/system';
import type { Readings } from '../results/history';
import { Corrector, type Iterate } from './corrector';
import { difference, type PathPoint } from './path-point';

/** The analysis cannot go on. What it has found so far stands. */
export class Stopped extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** A body whose secant stiffness has fallen to this share hangs only on what broken points keep for the solver's sake. */
const BROKEN = 1e-5;

/** The converged points of one stage, as a control extends them. */
export class StagePath {
  readonly corrector: Corrector;
  point: PathPoint;
  readings: Readings;
  /** The last step, if there was one. */
  increment: PathPoint | undefined;
  previous: Readings;
  steps = 0;
  /** The largest size of the load so far. */
  peak = 0;
  readonly warnings: Problem[] = [];
  private firstStiffness: number | undefined;

  constructor(
    readonly system: System,
    /** Of the control in the model. */
    readonly modelPath: Path,
    before?: StagePath,
  ) {
    const equations = system.nextStage();
    this.corrector = new Corrector(equations, before?.corrector.largestForces ?? 0);
    this.point = this.corrector.evaluate({ x: new Float64Array(equations.size), factor: 0 });
    this.previous = this.readings = system.readings();
  }

  /** Takes the point last evaluated as the next step. */
  accept(next: Iterate, readings: Readings): void {
    if (next.trial.fault) throw new Stopped(next.trial.fault);
    const { corrector } = this;
    corrector.equations.commit();
    corrector.largestForces = Math.max(corrector.largestForces, next.trial.forces);
    this.increment = difference(next, this.point);
    this.point = next;
    this.previous = this.readings;
    this.readings = readings;
    this.steps++;
    this.peak = Math.max(this.peak, Math.abs(readings.load));
    this.firstStiffness ??= Math.abs(readings.load / readings.displacement);
  }

  /** Whether the body has come apart, given its stiffness in the first step or in the absence of one. */
  isBroken({ load, displacement }: Readings, initialStiffness = this.firstStiffness ?? 0): boolean {
    return Math.abs(load) < BROKEN * initialStiffness * Math.abs(displacement);
  }

  stop(message: string): never {
    throw new Stopped({ path: this.modelPath, message });
  }
}
