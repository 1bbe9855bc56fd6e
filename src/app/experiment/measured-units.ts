import { convert, unitLabel, type Dimension, type UnitSystem } from '../../model/units';

/** The units that laboratories record in, as multiples of N and mm. */
const SIZES: Partial<Record<Dimension, Record<string, number>>> = {
  length: { µm: 1e-3, mm: 1, cm: 10, m: 1000, in: 25.4 },
  force: { N: 1, daN: 10, kN: 1e3, MN: 1e6, kgf: 9.80665, lbf: 4.4482216152605, kip: 4448.2216152605 },
  stress: { Pa: 1e-6, kPa: 1e-3, MPa: 1, GPa: 1e3, psi: 0.00689475729316836, ksi: 6.89475729316836 },
};
const SPELLINGS: Record<string, string | undefined> = { um: 'µm', μm: 'µm', lb: 'lbf', lbs: 'lbf', kips: 'kip', inch: 'in', 'n/mm²': 'MPa', 'n/mm2': 'MPa' }; // prettier-ignore

export const unitsOf = (dimension: Dimension, system: UnitSystem): string[] =>
  Object.keys(SIZES[dimension] ?? { [unitLabel(dimension, system)]: 1 });

/** The unit that a heading names, if it is one of this dimension. "KN" is kN, but "mN" is not MN. */
export function recognise(written: string, dimension: Dimension, system: UnitSystem): string | undefined {
  const lower = written.toLowerCase();
  const known = unitsOf(dimension, system);
  return known.find(
    (unit) => unit === written || unit === SPELLINGS[lower] || (unit.toLowerCase() === lower && !/^M/.test(unit)),
  );
}

/** What one of them is in a model's units. */
export function sizeOf(unit: string, dimension: Dimension, system: UnitSystem): number {
  const size = SIZES[dimension]?.[unit];
  return size === undefined ? 1 : convert(size, dimension, 'N-mm', system);
}
