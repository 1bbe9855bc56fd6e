import type { Iteration } from '../../model/controls';
import type { Path, Problem } from '../../model/problem';
import { formatNumber } from '../../model/wording';
import type { System } from '../methods/system';
import type { PathMemory } from '../results/checkpoint';
import type { Readings } from '../results/history';
import type { Iterate } from './constraint';
import { Corrector } from './corrector';
import { difference, type PathPoint } from './path-point';

/** The analysis cannot go on. What it has found so far stands. */
export class Stopped extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** A body whose secant stiffness has fallen to this share hangs only on what broken points keep for the solver's sake. */
const BROKEN = 1e-5;
/** A residual that the user is told of, if another criterion accepts it. */
const UNBALANCED = 0.01;

/** The converged points of one stage, as a control extends them. */
export class StagePath {
  readonly corrector: Corrector;
  readonly memory: PathMemory;
  point: PathPoint;
  readings: Readings;
  /** The last step, if there was one. */
  increment: PathPoint | undefined;
  previous: Readings;
  steps = 0;
  readonly warnings: Problem[] = [];
  private warnedOfBalance = false;

  constructor(
    readonly system: System,
    /** Of the control in the model. */
    readonly modelPath: Path,
    iteration: Iteration,
    before?: StagePath,
  ) {
    const equations = system.nextStage();
    const largestForces = before?.memory.largestForces ?? 0;
    this.memory = { peak: 0, largestForces, firstStiffness: 0, turns: 0, start: [] };
    this.corrector = new Corrector(equations, iteration, {
      largestForces: () => this.memory.largestForces,
      storedEnergy: () => system.readings().stored,
    });
    this.point = this.corrector.evaluate({ x: new Float64Array(equations.size), factor: 0 });
    this.previous = this.readings = system.readings();
    this.memory.start = this.readings.monitors;
  }

  /** Goes straight to a point that was in equilibrium before. */
  moveTo(point: PathPoint): void {
    this.point = this.corrector.evaluate(point);
    this.previous = this.readings = this.system.readings();
  }

  /** Takes the point last evaluated as the next step. */
  accept(next: Iterate, readings: Readings): void {
    if (next.trial.fault) throw new Stopped(next.trial.fault);
    const { memory } = this;
    if (this.corrector.equations.isCurved) this.corrector.countPivots();
    this.corrector.equations.commit();
    this.increment = difference(next, this.point);
    this.point = next;
    this.previous = this.readings;
    this.readings = readings;
    this.steps++;
    memory.largestForces = Math.max(memory.largestForces, next.trial.forces);
    memory.peak = Math.max(memory.peak, Math.abs(readings.load));
    if (readings.displacement) memory.firstStiffness ||= Math.abs(readings.load / readings.displacement);
    if (next.error > UNBALANCED && !this.warnedOfBalance) {
      this.warnedOfBalance = true;
      this.warn(
        `the criterion accepted a step at a load of ${formatNumber(readings.load)} that is ${formatNumber(100 * next.error, 2)}% out of balance. Converge on force, or tighten the tolerance.`,
      );
    }
  }

  /** Whether the body has come apart, given its stiffness in the first step or in the absence of one. */
  isBroken({ load, displacement, dissipation }: Readings, initialStiffness = this.memory.firstStiffness): boolean {
    return dissipation > 0 && Math.abs(load) < BROKEN * initialStiffness * Math.abs(displacement);
  }

  warn(message: string): void {
    this.warnings.push({ path: this.modelPath, message });
  }

  /** `beyond` says where, and perhaps why. */
  lose(beyond: string): never {
    const hint = this.corrector.isAutomatic ? '' : ' The chosen "iteration" may be to blame: leave it out to see.';
    this.stop(`no equilibrium was found beyond ${beyond}${hint}`);
  }

  stop(message: string): never {
    throw new Stopped({ path: this.modelPath, message });
  }
}
