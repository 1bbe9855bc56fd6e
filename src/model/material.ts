import { z } from 'zod';
import { bimodularDamageSchema } from './laws/bimodular-damage';
import { comiPeregoSchema } from './laws/comi-perego';
import { elasticSchema } from './laws/elastic';
import { isotropicDamageSchema } from './laws/isotropic-damage';
import { mazarsSchema } from './laws/mazars';
import { microplaneDamageSchema } from './laws/microplane-damage';
import { orthotropicDamageSchema } from './laws/orthotropic-damage';
import { PLASTICITY_SCHEMAS } from './laws/plasticity';
import { smearedCrackSchema } from './laws/smeared-crack';
import { volumetricDamageSchema } from './laws/volumetric-damage';
import { name, parameter, positive } from './parameter';
import { placeSchema } from './place';
import { structuralParameters } from './sections/section';

export const materialSchema = parameter(
  z.discriminatedUnion('law', [
    elasticSchema,
    isotropicDamageSchema,
    mazarsSchema,
    smearedCrackSchema,
    orthotropicDamageSchema,
    volumetricDamageSchema,
    bimodularDamageSchema,
    microplaneDamageSchema,
    comiPeregoSchema,
    ...PLASTICITY_SCHEMAS,
  ]),
  {
    label: 'Law',
  },
);

export const sectionSchema = z.strictObject({
  on: parameter(placeSchema, { label: 'On', help: 'Where sections overlap, the later one holds.' }),
  material: parameter(name, { label: 'Material', refersTo: 'materials' }),
  thickness: parameter(positive.default(1), {
    label: 'Thickness',
    symbol: 't',
    unit: 'length',
    applies: ({ breadth }) => breadth === 'thickness',
    help: 'The size out of the plane. Solids and axisymmetric bodies have none.',
  }),
  area: parameter(positive.optional(), {
    label: 'Area',
    symbol: 'A',
    unit: 'area',
    blank: 'none',
    applies: ({ kind }) => kind !== 'plate',
    help: 'Of a truss member or a bar. For reinforcement it is that of all the bars that the line stands for: through the thickness, or round the ring.',
  }),
  ...structuralParameters,
});

export type MaterialParameters = z.output<typeof materialSchema>;
export type Section = z.output<typeof sectionSchema>;
