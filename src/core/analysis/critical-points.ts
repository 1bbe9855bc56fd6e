import type { CriticalPoint, Outcome, Step } from '../results/history';

/** The vertex of the parabola through three steps, of which the middle one has the extreme factor. */
function extremeFactor([a, b, c]: readonly Step[]): number {
  const [before, after] = [b.displacement - a.displacement, c.displacement - b.displacement];
  const [rise, fall] = [(b.factor - a.factor) / before, (c.factor - b.factor) / after];
  const curvature = (fall - rise) / (before + after);
  return before * after > 0 && curvature ? b.factor - (rise + curvature * before) ** 2 / (4 * curvature) : b.factor;
}

/**
 * Where the tangent gains or loses a negative pivot. The load factor turns back at a limit point, and goes on through a
 * bifurcation, where another path crosses. Steps that dissipate are left out: their pivots come and go with single points.
 */
function criticalPoints(steps: readonly Step[]): CriticalPoint[] {
  const pivots = (k: number): number => steps[k].convergence?.negativePivots ?? 0;
  const turnsAt = (k: number): boolean =>
    k > 0 &&
    k < steps.length - 1 &&
    steps[k - 1].stage <= steps[k].stage &&
    steps[k + 1].stage === steps[k].stage &&
    (steps[k].factor - steps[k - 1].factor) * (steps[k + 1].factor - steps[k].factor) <= 0;
  return steps.flatMap(({ step, factor, dissipation }, k): CriticalPoint[] => {
    if (!k || pivots(k) === pivots(k - 1) || dissipation > steps[k - 1].dissipation) return [];
    const turn = [k, k - 1, k + 1, k - 2].find(turnsAt);
    return [
      turn
        ? { kind: 'limit', step: steps[turn].step, factor: extremeFactor(steps.slice(turn - 1, turn + 2)) }
        : { kind: 'bifurcation', step, factor },
    ];
  });
}

export function* withCriticalPoints(steps: Generator<Step, Outcome>): Generator<Step, Outcome> {
  const seen: Step[] = [];
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return { ...next.value, criticalPoints: criticalPoints(seen) };
    seen.push(next.value);
    yield next.value;
  }
}
