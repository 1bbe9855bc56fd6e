import type { ControlOf, Until } from '../../../model/controls';
import { formatNumber } from '../../../model/wording';
import { dot, norm } from '../../linalg/vector';
import { dissipating, type Constraint } from '../constraint';
import { advance, type PathPoint } from '../path-point';
import type { StagePath } from '../stage-path';
import { reachOf } from './onset';
import type { Scheme, StepStart, Tangent } from './schemes';
import { goalOf, pursue } from './until';

const MOST_CUT_BACKS = 12;
/** Steps that the user has not sized grow with the way so far, as this share of it. */
const GROWTH = 0.04;
/** Where the path bends by its geometry, they shrink until the tangent foresees the load to this share. */
const LARGEST_MISS = 0.01;
/** And, once the load has turned back, until it changes by no more than this share. */
const LARGEST_CHANGE = 0.08;
/** No scheme's step is longer than this many of the arc length's, however soft the body. */
const LONGEST = 2;

/** How far to go along the tangent, as a share of a whole step, and how to correct. */
type Planner = (
  start: StepStart,
  share: number,
) => { size: number; constraint(predicted: PathPoint): Constraint | undefined };

interface Ending {
  readonly until: Until;
  readonly maxSteps: number;
  readonly firstStep?: number;
}

export function schemeControl(path: StagePath, scheme: Scheme, control: Ending): Generator<void> {
  let firstStep = control.firstStep;
  return alongTangent(path, control, (start, share) => {
    firstStep ??= defaultFirstStep(path, start.first, control.until);
    const [first, now] = [norm(start.first.a), norm(start.now.a)];
    const nominal = control.firstStep ?? Math.max(firstStep, (GROWTH * norm(start.point.x)) / first);
    return {
      size: share * nominal * Math.min(scheme.predict(start), (LONGEST * first) / now),
      constraint: (predicted) => scheme.constraint(start, predicted),
    };
  });
}

export function dissipationControl(path: StagePath, control: ControlOf<'dissipation'>): Generator<void> {
  let firstStep: number | undefined;
  return alongTangent(path, control, ({ equations, point, first, now }, share) => {
    firstStep ??= defaultFirstStep(path, first, control.until);
    const longest = Math.max(firstStep * norm(first.a), LONGEST * GROWTH * norm(point.x)) / norm(now.a);
    const rate = Math.abs(now.dissipationRate);
    if (!rate) return { size: share * longest, constraint: () => undefined };
    const { stored, dissipation } = path.readings;
    const whole = control.energy ?? Math.min(GROWTH * (dissipation + stored / 4), rate * longest);
    return {
      size: Math.min((share * whole) / rate, share * longest),
      constraint: () => dissipating(equations, share * whole, 1e-4),
    };
  });
}

/** A quarter of the way to the elastic limit, or a twentieth of that to the end. */
function defaultFirstStep(path: StagePath, { a }: Tangent, until: Until): number {
  const direction = { x: a, factor: 1 };
  if (path.point.factor) return GROWTH * Math.abs(path.point.factor);
  const elastic = reachOf(path, direction, 0, 1, 0.01) || 1;
  const probe = 1e-6 * Math.min(elastic, 1);
  path.corrector.evaluate(advance(path.point, probe, direction));
  const step = Math.min(elastic / 4, (probe * goalOf(path, until).reach(path.system.readings())) / 20);
  return Number.isFinite(step)
    ? step
    : path.stop('the loads lead nowhere near the end. Check their directions and "until".');
}

/** At the state last evaluated, before it is committed: afterwards, every point would count as unloading. */
function tangentOf(path: StagePath, dissipation: number): Tangent {
  const { equations, settings } = path.corrector;
  const a = path.corrector.direction(settings.stiffness ?? 'tangent').x;
  const gradient = dissipation > 0 ? equations.dissipationGradient() : undefined;
  return {
    a,
    work: dot(a, equations.referenceLoad()),
    dissipationRate: gradient ? dot(gradient.x, a) + gradient.factor : 0,
  };
}

function alongTangent(path: StagePath, { until, maxSteps, firstStep }: Ending, plan: Planner): Generator<void> {
  const { corrector, system } = path;
  corrector.evaluate(path.point);
  const first = tangentOf(path, 0);
  let [last, now, cutBacks, largestFactor] = [first, first, 0, 0];

  function attempt(): boolean {
    const { point, increment } = path;
    const start = { equations: corrector.equations, point, first, last, now };
    // Forward is where dissipation grows. Where there is none, it is the way that the last step went.
    const forward = now.dissipationRate || (increment ? dot(increment.x, now.a) : 1);
    const direction = advance({ x: new Float64Array(now.a.length), factor: 0 }, forward < 0 ? -1 : 1, {
      x: now.a,
      factor: 1,
    });
    const { size, constraint } = plan(start, 2 ** -cutBacks);
    const adapts = corrector.equations.isCurved && !firstStep;
    if (adapts && Math.abs(point.factor) < largestFactor && size > LARGEST_CHANGE * largestFactor && cutBacks < 6)
      return false;
    let predicted = corrector.evaluate(advance(point, size, direction));
    // The path may turn sharply where dissipation starts, so a step ends just beyond that, with the new tangent.
    const meetsOnset = !now.dissipationRate && predicted.trial.dissipation > 0;
    if (meetsOnset) {
      const elastic = reachOf(path, direction, 0, size, 1e-7);
      predicted = corrector.evaluate(advance(point, elastic + 1e-6 * (Math.abs(point.factor) + elastic), direction));
    }
    const next = corrector.correct(predicted, meetsOnset ? undefined : constraint(predicted), cutBacks < 2 ? 0 : 3);
    if (!next) return false;
    const isUnloading =
      now.dissipationRate && !(next.trial.dissipation > 0) && Math.abs(next.factor) < Math.abs(point.factor);
    const stray = norm(advance(next, -1, predicted).x) / (size * norm(now.a));
    if (isUnloading || stray > 2 ** cutBacks * (corrector.equations.isCurved ? 1 / 2 : 2)) return false;
    const miss = Math.abs(next.factor - predicted.factor) / Math.max(largestFactor, Math.abs(next.factor));
    if (adapts && miss > LARGEST_MISS && cutBacks < 4) return false;
    largestFactor = Math.max(largestFactor, Math.abs(next.factor));
    const readings = system.readings();
    [last, now] = [now, tangentOf(path, next.trial.dissipation)];
    path.accept(next, readings);
    return true;
  }

  return pursue(path, goalOf(path, until), maxSteps, () => {
    while (!attempt()) {
      if (++cutBacks > MOST_CUT_BACKS)
        path.lose(
          `a load of ${formatNumber(path.readings.load)}. The path turns there in a way that this control cannot follow. Try "auto".`,
        );
    }
    cutBacks = Math.max(0, cutBacks - 1);
  });
}
