import { distance } from '../../../model/curve';
import { dot } from '../../linalg/vector';
import type { Crack } from '../../results/frame';
import type { Body } from '../assembly/body';
import { fieldAt } from './approximation';
import { facesAt } from './blocks';
import { directionOf, type CutCrack, type Stretch } from './crack';
import type { EnrichedDiscretisation } from './discretise';
import { along, leftOf } from './polygons';

/** Where a stretch that ends at a tip is sampled, from the tip, since it opens as √r. */
const NEAR_TIP = [0, 0.05, 0.2, 0.5];

/** A crack with its openings and tractions, as far as it has opened. */
export function profileOf(discretisation: EnrichedDiscretisation, body: Body, crack: CutCrack): Crack | undefined {
  const { approximation, interfaces, setting: { host } } = discretisation; // prettier-ignore
  const pointsOf = (stretch: Stretch): { weight: number; traction: Float64Array; isOpen: boolean }[] => {
    const address = interfaces.get(stretch);
    if (!address) return [];
    const { block, stresses, point } = body.assembler.integrators[address.block];
    return Array.from(block.weights.subarray(address.start, block.pointStarts[address.group + 1]), (weight, i) => {
      const at = 2 * (address.start + i);
      return { weight, traction: stresses.subarray(at, at + 2), isOpen: point.trial[at] > 0 };
    });
  };
  const isOpen = (stretch: Stretch): boolean => !stretch.cohesive || pointsOf(stretch).some((point) => point.isOpen);
  const all = crack.stretches.filter(({ a, b, cell }) => distance(a, b) > 1e-2 * host.sizes[cell]);
  const stretches = all.slice(Math.max(0, all.findIndex(isOpen)), all.findLastIndex(isOpen) + 1);
  if (!stretches.length) return undefined;

  const samples = stretches.flatMap((stretch, i) => {
    const isLast = i === stretches.length - 1;
    const fromStart = !i && crack.tips[0] && !stretch.cohesive ? NEAR_TIP.slice(0, -1) : [0];
    const toEnd = !isLast ? [] : crack.tips[1] && !stretch.cohesive ? NEAR_TIP.map((t) => 1 - t).reverse() : [1];
    const basis = approximation.basisOf(stretch.cell);
    const tangent = directionOf(stretch);
    return [...fromStart, ...toEnd].map((t) => {
      const at = along(stretch.a, stretch.b, t);
      const [left, right] = facesAt(stretch, t).map((face) => fieldAt(basis, body.u, at, face));
      const jump = [left[0] - right[0], left[1] - right[1]];
      const points = [...(t || !i ? [] : pointsOf(stretches[i - 1]).slice(-1)), ...pointsOf(stretch).slice(...(t ? [-1] : [0, 1]))]; // prettier-ignore
      const total = points.reduce((sum, { weight }) => sum + weight, 0);
      const mean = (k: number): number => points.reduce((sum, own) => sum + (own.weight / total) * own.traction[k], 0);
      return {
        position: [...at, 0],
        displacement: [(left[0] + right[0]) / 2, (left[1] + right[1]) / 2, 0],
        opening: dot(jump, leftOf(tangent)),
        sliding: dot(jump, tangent),
        traction: mean(0),
        shear: mean(1),
      };
    });
  });
  const column = (key: 'opening' | 'sliding' | 'traction' | 'shear'): Float32Array =>
    Float32Array.from(samples, (sample) => sample[key]);
  return {
    positions: Float64Array.from(samples.flatMap(({ position }) => position)),
    displacements: Float32Array.from(samples.flatMap(({ displacement }) => displacement)),
    openings: column('opening'),
    slidings: column('sliding'),
    ...(stretches.some(({ cohesive }) => cohesive) && { tractions: column('traction'), shears: column('shear') }),
  };
}
