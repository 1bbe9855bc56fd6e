import { z } from 'zod';
import { convertUnits } from '../../../model/convert-units';
import { FORMAT_VERSION, type Model } from '../../../model/model';
import { parameter, positive } from '../../../model/parameter';
import { parseModel } from '../../../model/parse';
import { convert, type UnitSystem } from '../../../model/units';
import type { LibraryMaterial } from '../library';

/** A complete model of a standard test, from a few lengths. */
export interface Template {
  readonly title: string;
  readonly dimensions: z.ZodType<Record<string, number>>;
  /** From lengths in the units that the model is to have. */
  build(dimensions: Readonly<Record<string, number>>, units: UnitSystem): Model;
}

/** `initial` is in millimetres. */
export const length = (label: string, initial: number, help?: string): z.ZodNumber =>
  parameter(positive, { label, unit: 'length', initial, help });

export const lengthOrNone = (label: string, initial: number): z.ZodNumber =>
  parameter(z.number().nonnegative(), { label, unit: 'length', initial, help: '0 leaves it out.' });

/** `describe` works in newtons and millimetres, and gives all of a model but its material and its section. */
export function template<D extends Record<string, number> & { thickness: number }>(
  title: string,
  dimensions: z.ZodType<D>,
  { name, material }: LibraryMaterial,
  describe: (
    dimensions: D,
  ) => { geometry: { regions: { name: string; outline: unknown; holes?: unknown }[]; cracks?: unknown } } & Record<
    string,
    unknown
  >,
): Template {
  return {
    title,
    dimensions,
    build(given, units) {
      const entries = Object.entries(given).map(([key, value]) => [key, convert(value, 'length', units, 'N-mm')]);
      const sizes = Object.fromEntries(entries) as D;
      const parts = describe(sizes);
      const sections = parts.geometry.regions.map((region) => ({
        on: region.name,
        material: name,
        thickness: sizes.thickness,
      }));
      const model = {
        format: 'fissura',
        version: FORMAT_VERSION,
        title,
        materials: { [name]: material },
        sections,
        ...parts,
      };
      const tidied = JSON.stringify(model, (_, value) =>
        typeof value === 'number' ? Number(value.toPrecision(13)) : value,
      );
      return convertUnits(parseModel(JSON.parse(tidied)), units);
    },
  };
}

/** An element size, to two digits. */
export const about = (size: number): number => Number(size.toPrecision(2));

export const untilFallen = (loadFallsTo: number): object => ({
  type: 'static',
  control: { type: 'auto', until: { loadFallsTo } },
});
