import { barAt } from '../../../../model/bars';
import { describePlace, type Place } from '../../../../model/place';
import { InputError, type Path } from '../../../../model/problem';
import type { Specimen } from '../../specimen';

/** The cells that are wholly in a place, which must have some. */
export function cellsIn({ places }: Specimen, on: Place, path: Path): readonly number[] {
  const { cells } = places.select(on, path);
  if (!cells.length) throw new InputError(path, `${describePlace(on)} holds no whole cell, and a region needs some.`);
  return cells;
}

/**
 * Numbers the parts of a body, and gives that of each cell. The strain may jump between parts, so nothing is smoothed
 * across their borders: those of the sections, of the initial strains, and of any `labels` of the cells.
 */
export function partsOf({ model, places, cellSections }: Specimen, labels?: Int32Array): Int32Array {
  const keys = Array.from(cellSections, (section, cell) => `${section} ${labels?.[cell]}`);
  model.loads.forEach(({ on, initialStrain }, i) => {
    if (initialStrain === undefined || barAt(model, on)) return;
    for (const cell of places.select(on, ['loads', i, 'on']).cells) keys[cell] += ` ${i}`;
  });
  const numbers = new Map([...new Set(keys)].map((key, part) => [key, part]));
  return Int32Array.from(keys, (key) => numbers.get(key) ?? 0);
}
