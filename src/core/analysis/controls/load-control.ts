import { formatNumber } from '../../../model/wording';
import { advance } from '../path-point';
import type { StagePath } from '../stage-path';

const MOST_CUT_BACKS = 8;
/** Cut-backs before a step is taken for a jump in the path, which only many secant iterations can cross. */
const CUT_BACKS_BEFORE_JUMP = 2;

/** Raises the load factor to `to` in equal steps, halving those that fail. It yields after each accepted step. */
export function* loadControl(path: StagePath, { to, steps }: { to: number; steps: number }): Generator<void> {
  const { corrector, system } = path;
  const { displacementDriven } = corrector.equations;
  const nominal = to / steps;
  const elastic = corrector.direction('secant');
  corrector.evaluate(advance(path.point, 1e-9 * nominal, elastic));
  const start = system.readings();
  const initialStiffness = Math.abs(start.load / start.displacement);

  for (let step = 0; step < steps; step++) {
    // Halvings are exact in binary, so the shares add up to exactly 1.
    for (let done = 0, cutBacks = 0; done < 1;) {
      const share = Math.min(2 ** -cutBacks, 1 - done);
      const factor = (to * (step + done + share)) / steps;
      const direction = path.increment ?? elastic;
      const predicted = corrector.evaluate({
        ...advance(path.point, (share * nominal) / direction.factor, direction),
        factor,
      });
      const next = corrector.correct(
        predicted,
        undefined,
        displacementDriven && cutBacks >= CUT_BACKS_BEFORE_JUMP ? 7 : 2,
      );
      const readings = next && system.readings();
      if (next && readings && (displacementDriven || !path.isBroken(readings, initialStiffness))) {
        path.accept(next, readings);
        yield;
        done += share;
        cutBacks = Math.max(0, cutBacks - 1);
      } else if (++cutBacks > MOST_CUT_BACKS) {
        const cause = displacementDriven ? 'The path may snap back there' : 'The load is probably at its peak';
        path.stop(
          `no equilibrium was found beyond a load factor of ${formatNumber(path.point.factor)}. ${cause}, which the control "auto" can pass.`,
        );
      }
    }
  }
}
