import { AcousticTensor } from '../../../materials/acoustic-tensor';
import { CONTINUA } from '../../../materials/continuum';
import { createTractionCurve } from '../../../materials/damage/traction-curves';
import { Medium } from '../integrals/medium';
import { DamageBand } from './damage-band';
import { bifurcates, narrowedWidth, PointState, smearedWidth } from './point-state';
import { Softening } from './softening';

export const LAW = { ft: 3, Gf: 0.1, curve: createTractionCurve({ type: 'exponential', Gf: 0.1 }, 3) };
const E = 30000;
const SMEARED = smearedWidth(10, LAW, E);

/** A skew cell of a solid under a strain that opens and shears it: its jump, its stress and ∂σxx/∂εxx. */
export function skewCell() {
  const medium = new Medium('solid', E, 0.2);
  const shape = { normal: [1, 0, 0], gradient: [0.1, 0.02, 0], area: 1 };
  const point = new PointState(medium, shape, LAW, { damageBand: 'published', bandWidth: 0.01 });
  point.update(Float64Array.of(1e-3, -2e-5, -1e-5, 4e-4, 1e-4, 0));
  const S = point.linearise('tangent');
  const change = point.strain.map((_, i) =>
    [0, 1, 2].reduce((sum, k) => sum - point.initialStrains[6 * k + i] * S[6 * k], Number(!i)),
  );
  return { w: [...point.amplitudes], stress: [...medium.stress(point.elastic)], tangent: medium.stress(change)[0] };
}

/** Under a strain that grows in proportion: r/r0 at which a cell 10 wide bifurcates, and the normal's angle to x there. */
export function bifurcationUnder(effective: number[]) {
  const medium = new Medium('solid', E, 0.2);
  const damage = new DamageBand(medium, new Softening(LAW, E, 0));
  const { softening } = damage;
  let [low, high] = [0, 30];
  for (let i = 0; i < 40; i++) {
    const middle = i < 39 ? (low + high) / 2 : high;
    damage.respond(medium.strain([...effective, 0, 0, 0].map((s) => s * middle)), SMEARED, 'tangent');
    if (bifurcates(medium, damage.stiffness)) high = middle;
    else low = middle;
  }
  const { r, q, H, r0, secant } = softening;
  const { indicator, normal } = new AcousticTensor(CONTINUA.solid).critical(
    damage.stiffness,
    medium.C.map((c) => secant * c),
  );
  return {
    ratio: r / r0,
    angle: (Math.acos(Math.abs(normal[0])) * 180) / Math.PI,
    Z: (1 - indicator) / (1 - (H * r) / q),
  };
}

/** A variable band that opens with ν = 0, in steps so small that its width follows its strength. */
export function narrowingBand(end: number, isTotal: boolean) {
  const softening = new Softening(LAW, E, 0);
  const root = Math.sqrt(E);
  const found = { ratio: NaN, energy: 0, stress: NaN };
  for (let [w, stress, excess, h] = [0, LAW.ft, 0, SMEARED]; stress > 1e-4;) {
    const [r, q] = [softening.r, softening.q];
    softening.drive(r * (h > 0.01 ? 1.00002 : 1.001), h);
    softening.commit();
    const next = {
      stress: root * softening.q,
      excess: (softening.r - softening.q) / root,
      h: narrowedWidth(softening.q / softening.r0, end, SMEARED, 0.01),
    };
    const opening = isTotal ? next.h * next.excess : w + h * (next.excess - excess);
    found.energy += ((stress + next.stress) * (opening - w)) / (2 * LAW.Gf);
    if (w < 0.01 && opening >= 0.01) found.stress = stress + ((next.stress - stress) * (0.01 - w)) / (opening - w);
    if (h > 0.01 && next.h === 0.01)
      found.ratio = (r + ((softening.r - r) * (q - end * softening.r0)) / (q - softening.q)) / softening.r0;
    [w, { stress, excess, h }] = [opening, next];
  }
  return found;
}
