import { dot } from '../linalg/vector';
import type { Iterate } from './constraint';
import { advance, type PathPoint } from './path-point';

/** The share of the residual's work along the line that may be left. */
const SLACK = 0.5;
const LONGEST = 8;
const MOST_TRIALS = 8;

/**
 * Goes downhill along a correction, to near where the residual does no more work on it. An
 * indefinite tangent may point uphill, to an unstable state; then the other way is taken. `from` and the result are the
 * states last evaluated before and after.
 */
export function searchLine(from: Iterate, change: PathPoint, evaluate: (point: PathPoint) => Iterate): Iterate {
  const work = dot(change.x, from.trial.residual);
  const sense = work < 0 ? -1 : 1;
  let low = { scale: 0, left: 1 };
  let high: typeof low | undefined;
  for (let scale = 1, trials = 1; ; trials++) {
    const next = evaluate(advance(from, sense * scale, change));
    const left = dot(change.x, next.trial.residual) / work;
    if (Math.abs(left) <= SLACK || trials === MOST_TRIALS || (left > 0 && scale >= LONGEST)) return next;
    if (left > 0) low = { scale, left };
    else high = { scale, left };
    const share = high && low.left / (low.left - high.left);
    scale = high ? low.scale + (high.scale - low.scale) * Math.min(Math.max(share || 0, 0.15), 0.85) : 2 * scale;
  }
}
