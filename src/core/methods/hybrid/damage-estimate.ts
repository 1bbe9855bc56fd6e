import type { DamageEstimate } from '../../../model/hybrid-options';
import type { FieldInfo } from '../../results/frame';
import type { Values } from './approximation';

export const ESTIMATE_FIELDS: FieldInfo[] = [
  { name: 'estimatedDamage', label: 'Estimated damage', unit: 'none', on: 'nodes', components: [''], range: [0, 1] },
  { name: 'ruptured', label: 'Ruptured', unit: 'none', on: 'cells', components: [''], range: [0, 1] },
];

/** Lemaitre's σ* = √((1 + ν) σ : σ − ν (tr σ)²), which is the von Mises stress times the root of the triaxiality. */
export function damageEquivalentStress(stress: ArrayLike<number>, components: readonly string[], nu: number): number {
  let [squares, trace] = [0, 0];
  components.forEach(([i, j], c) => {
    squares += (i === j ? 1 : 2) * stress[c] ** 2;
    trace += i === j ? stress[c] : 0;
  });
  return Math.sqrt(Math.max(0, (1 + nu) * squares - nu * trace ** 2));
}

/** The damage that would bring an elastic stress back to the elastic limit (Amorim 2012), with any that was there before. */
export function estimateDamage(equivalent: number, { elasticLimit, rupture, initial = 0 }: DamageEstimate): Values {
  const effective = equivalent / (1 - initial);
  return {
    estimatedDamage: [1 - (1 - initial) * Math.min(1, elasticLimit / effective)],
    ruptured: [Number(effective > rupture)],
  };
}
