import { describePlace } from '../../model/place';
import { InputError } from '../../model/problem';
import type { Specimen } from './specimen';

/** A load's `initialStrain` in the six components of a solid: xx, yy, zz, xy, xz and yz. */
export function strainTensor(given: number | readonly number[]): readonly number[] {
  if (typeof given === 'number') return [given, given, given, 0, 0, 0];
  return given.length === 3 ? [given[0], given[1], 0, given[2], 0, 0] : given;
}

/** The cells that have the initial strain of a load. */
export function strainedCells({ model, places }: Specimen, load: number): readonly number[] {
  const [{ on }, path] = [model.loads[load], ['loads', load, 'on']];
  const { cells } = places.select(on, path);
  if (!cells.length)
    throw new InputError(path, `${describePlace(on)} holds no whole element, and an initial strain needs some.`);
  return cells;
}
