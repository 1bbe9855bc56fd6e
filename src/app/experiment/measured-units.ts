import { readTypedNumber } from '../../model/typed-number';
import { unitLabel, type Dimension, type UnitSystem } from '../../model/units';

/** The units that laboratories record in. */
const USUAL: Partial<Record<Dimension, string[]>> = {
  length: ['µm', 'mm', 'cm', 'm', 'in'],
  force: ['N', 'daN', 'kN', 'MN', 'kgf', 'lbf', 'kip'],
  stress: ['Pa', 'kPa', 'MPa', 'GPa', 'psi', 'ksi'],
};
const SPELLINGS: Record<string, string | undefined> = { um: 'µm', μm: 'µm', lb: 'lbf', lbs: 'lbf', kips: 'kip', inch: 'in', 'n/mm²': 'MPa', 'n/mm2': 'MPa' }; // prettier-ignore

export const unitsOf = (dimension: Dimension, system: UnitSystem): string[] =>
  USUAL[dimension] ?? [unitLabel(dimension, system)];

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
  const read = USUAL[dimension] && readTypedNumber(`1 ${unit}`, dimension, system);
  return read && 'value' in read ? read.value : 1;
}
