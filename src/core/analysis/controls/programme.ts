import { norm } from '../../linalg/vector';
import type { Constraint, Iterate } from '../constraint';
import { advance, difference, type PathPoint } from '../path-point';
import type { StagePath } from '../stage-path';
import type { Readings } from '../../results/history';

const MOST_CUT_BACKS = 8;

/** The quantity that a programme prescribes. */
export interface Driver {
  /** Where the stage began. */
  readonly start: number;
  /** At the last step. */
  value(): number;
  /** Its change along a direction from the last step, which is the state last evaluated. */
  rate(direction: PathPoint): number;
  /** Equilibrium at a target, from a prediction that is near it. */
  reach(predicted: PathPoint, target: number, cutBacks: number): { next: Iterate; readings: Readings } | undefined;
  /** Beyond where there is no going on, and why. */
  failure(): string;
}

export interface Programme {
  readonly to: number;
  readonly through?: readonly number[];
  readonly steps: number;
}

/** Takes a quantity through its turning points in equal steps, halving those that fail. It yields after each step. */
export function* followProgramme(
  path: StagePath,
  driver: Driver,
  { to, through = [], steps }: Programme,
): Generator<void> {
  const { memory } = path;
  const stops = [driver.start, ...through, to];
  for (memory.turns = Math.min(memory.turns, through.length); ; memory.turns++) {
    const [from, end] = stops.slice(memory.turns);
    const nominal = (end - from) / steps;
    // A run that goes on from another may start anywhere on its leg.
    const done = nominal ? (driver.value() - from) / nominal : steps;
    let trend: Trend | undefined;
    for (let step = Math.floor(done + 1e-3) + 1; step <= steps; step++)
      trend = yield* stepTo(path, driver, step === steps ? end : from + ((end - from) * step) / steps, trend);
    if (memory.turns === through.length) return;
  }
}

/** A direction, and the driver's change along it. */
interface Trend {
  readonly direction: PathPoint;
  readonly rate: number;
}

function* stepTo(path: StagePath, driver: Driver, end: number, trend: Trend | undefined): Generator<void, Trend> {
  const from = driver.value();
  trend ??= unloadingTrend(path, driver);
  // Halvings are exact in binary, so the shares add up to exactly 1.
  for (let done = 0, cutBacks = 0; done < 1;) {
    const share = Math.min(2 ** -cutBacks, 1 - done);
    const target = done + share === 1 ? end : from + (done + share) * (end - from);
    const change = target - driver.value();
    const predicted = advance(path.point, change / trend.rate, trend.direction);
    const found = driver.reach(predicted, target, cutBacks);
    if (found && !hasSnapped(path, predicted, found.next, cutBacks)) {
      path.accept(found.next, found.readings);
      trend = { direction: path.increment ?? trend.direction, rate: change };
      yield;
      done += share;
      cutBacks = Math.max(0, cutBacks - 1);
    } else if (++cutBacks > MOST_CUT_BACKS) path.lose(driver.failure());
  }
  return trend;
}

/** Whether an elastic body has snapped through to another branch, far from what the step foresaw. */
function hasSnapped({ corrector, point }: StagePath, predicted: PathPoint, next: Iterate, cutBacks: number): boolean {
  if (!corrector.equations.isCurved || next.trial.dissipation > 0) return false;
  // A sharp bend comes nearer to its prediction as the steps shorten, and a jump gets farther.
  return (
    norm(difference(next, predicted).x) > (cutBacks < MOST_CUT_BACKS / 2 ? 1 : 4) * norm(difference(predicted, point).x)
  );
}

function unloadingTrend(path: StagePath, driver: Driver): Trend {
  path.corrector.evaluate(path.point);
  const direction = path.corrector.direction('secant');
  return { direction, rate: driver.rate(direction) };
}

/** Corrects a prediction, and reads the result. */
export function settle(
  path: StagePath,
  predicted: PathPoint,
  constraint: Constraint | undefined,
  secantRounds: number,
): { next: Iterate; readings: Readings } | undefined {
  const next = path.corrector.correct(path.corrector.evaluate(predicted), constraint, secantRounds);
  return next && { next, readings: path.system.readings() };
}
