import { advance, type PathPoint } from '../path-point';
import type { StagePath } from '../stage-path';

/** Load factors beyond this are taken for never. */
const FARTHEST = 1e30;

/**
 * The largest multiple of a direction from the last step that dissipates no more than `energy`, to a relative
 * `precision`. It needs evaluations only, and no solution.
 */
export function reachOf(
  path: StagePath,
  direction: PathPoint,
  energy: number,
  guess: number,
  precision: number,
): number {
  const isWithin = (scale: number): boolean => {
    const { trial, error } = path.corrector.evaluate(advance(path.point, scale, direction));
    if (!energy && !trial.dissipation && path.corrector.equations.growth?.isOverdue()) return false;
    return trial.dissipation <= energy && Number.isFinite(error);
  };
  let [low, high] = [guess, guess];
  if (isWithin(guess)) {
    for (high *= 8; isWithin(high); high *= 8) {
      if (high > FARTHEST) return Infinity;
      low = high;
    }
  } else {
    for (low /= 8; !isWithin(low); low /= 8) {
      if (low < 1e-9 * Math.abs(path.point.factor) + 1 / FARTHEST) return 0;
      high = low;
    }
  }
  while (high > (1 + precision) * low) {
    const middle = Math.sqrt(low * high);
    if (isWithin(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * A law with no elastic range dissipates from the first load, though nothing to speak of. For such a law, this goes on from
 * the `onset` for as long as the energy lost is a negligible share of that stored.
 */
export function pastFaintOnset(path: StagePath, direction: PathPoint, onset: number): number {
  const isFaint = (scale: number, share: number): boolean =>
    path.corrector.evaluate(advance(path.point, scale, direction)).trial.dissipation <=
    share * path.system.readings().stored;
  if (!Number.isFinite(onset) || path.corrector.equations.growth || !isFaint(8 * onset, 1e-7)) return onset;
  let scale = 8 * onset;
  while (scale < FARTHEST && isFaint(2 * scale, 1e-4)) scale *= 2;
  return scale;
}
