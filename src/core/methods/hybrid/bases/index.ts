import type { BasisName } from '../../../../model/hybrid-options';
import type { Basis } from './basis';
import { legendre } from './legendre';
import { trigonometric } from './trigonometric';
import { walsh } from './walsh';
import { wavelets } from './wavelets';

export interface Degrees {
  readonly stress: number;
  readonly domain: number;
  readonly side: number;
}

export type Bases = Readonly<Record<keyof Degrees, Basis>>;

interface Family {
  /** The degree of the stress that is usual, and the highest that can be trusted or afforded. */
  readonly usual: number;
  readonly most: number;
  of(degree: number): Basis;
}

export const FAMILIES: Readonly<Record<BasisName, Family>> = {
  legendre: { usual: 5, most: 30, of: legendre },
  trigonometric: { usual: 4, most: 8, of: trigonometric },
  walsh: { usual: 4, most: 6, of: (level) => walsh(2 ** level) },
  'daubechies-5': { usual: 3, most: 5, of: (level) => wavelets(5, level) },
  'daubechies-10': { usual: 3, most: 5, of: (level) => wavelets(10, level) },
};

/** Sides of Walsh elements leave out the last function of their level, which would be a spurious mode. */
export function basesOf(name: BasisName, { stress, domain, side }: Degrees): Bases {
  const { of } = FAMILIES[name];
  const onSides = name === 'walsh' ? walsh(Math.max(1, Math.min(2 ** side - 1, 2 ** stress))) : of(side);
  return { stress: of(stress), domain: of(domain), side: onSides };
}
