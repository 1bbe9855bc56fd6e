import type { CriticalPoint, Outcome, Step } from '../results/history';

/** A step with its length in the unknowns. */
type Measured = Step & { readonly length: number };

/** The vertex of the parabola through three steps, of which the middle one has the extreme factor. */
function extremeFactor([a, b, c]: readonly Measured[]): number {
  const [rise, fall] = [(b.factor - a.factor) / b.length, (c.factor - b.factor) / c.length];
  const curvature = (fall - rise) / (b.length + c.length);
  return b.factor - ((rise + curvature * b.length) ** 2 / (4 * curvature) || 0);
}

/**
 * Where the tangent gains or loses a negative pivot. The load factor turns back at a limit point, and goes on through a
 * bifurcation, where another path crosses. Steps that dissipate are left out: their pivots come and go with single points.
 */
function criticalPoints(steps: readonly Measured[]): CriticalPoint[] {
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

export function* withCriticalPoints(
  steps: Generator<Step, Outcome>,
  lastLength: () => number,
): Generator<Step, Outcome> {
  const seen: Measured[] = [];
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return { ...next.value, criticalPoints: criticalPoints(seen) };
    seen.push({ ...next.value, length: lastLength() });
    yield next.value;
  }
}
