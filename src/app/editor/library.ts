import { convertUnits } from '../../model/convert-units';
import { materialSchema, type MaterialParameters } from '../../model/material';
import { emptyModel } from '../../model/parse';
import type { UnitSystem } from '../../model/units';

/** A material that can be put into a model of any units. */
export interface LibraryMaterial {
  readonly name: string;
  readonly label: string;
  readonly units: UnitSystem;
  readonly material: MaterialParameters;
}

const entry = (name: string, label: string, material: object): LibraryMaterial => ({
  name,
  label,
  units: 'N-mm',
  material: materialSchema.parse(material),
});

/** The mean properties of normal-weight concrete with quartzite aggregate, by the fib Model Code 2010, section 5.1. */
export function concrete(fck: number): LibraryMaterial {
  const fcm = fck + 8;
  const rounded = (value: number): number => Number(value.toPrecision(3));
  return entry(`C${fck}`, `Concrete C${fck}`, {
    law: 'isotropic-damage',
    E: rounded(21500 * Math.cbrt(fcm / 10)),
    nu: 0.2,
    density: 2.4e-9,
    ft: rounded(fck <= 50 ? 0.3 * fck ** (2 / 3) : 2.12 * Math.log(1 + 0.1 * fcm)),
    softening: { type: 'exponential', Gf: rounded(0.073 * fcm ** 0.18) },
  });
}

export const usualConcrete = (): LibraryMaterial => ({ ...concrete(30), name: 'concrete' });

export const STEEL = entry('steel', 'Steel, elastic', { law: 'elastic', E: 210_000, nu: 0.3, density: 7.85e-9 });
const steel = (name: string, label: string, E: number, fy: number): LibraryMaterial =>
  entry(name, label, { law: 'von-mises', E, nu: 0.3, density: 7.85e-9, fy });

export const REBAR = steel('B500', 'Reinforcing steel B500', 200_000, 500);
export const ELASTIC = entry('elastic', 'Elastic', { law: 'elastic', E: 30_000, nu: 0.2 });

export const LIBRARY: Readonly<Record<string, readonly LibraryMaterial[]>> = {
  'Concrete, fib Model Code 2010': [12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100, 110, 120].map(
    concrete,
  ),
  Metals: [
    STEEL,
    ...[235, 355].map((fy) => steel(`S${fy}`, `Steel S${fy}`, 210_000, fy)),
    REBAR,
    entry('aluminium', 'Aluminium, elastic', { law: 'elastic', E: 70_000, nu: 0.33, density: 2.7e-9 }),
  ],
};

export const inUnits = ({ material, units }: LibraryMaterial, to: UnitSystem): MaterialParameters =>
  convertUnits({ ...emptyModel(), units, materials: { material } }, to).materials.material;
