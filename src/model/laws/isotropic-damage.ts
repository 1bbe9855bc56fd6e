import { z } from 'zod';
import { parameter, positive } from '../parameter';
import { isotropicParameters } from './elastic';
import { softeningSchema } from './softening';

export const isotropicDamageSchema = parameter(
  z.strictObject({
    law: z.literal('isotropic-damage'),
    ...isotropicParameters,
    ft: parameter(positive, {
      label: 'Tensile strength',
      symbol: 'ft',
      unit: 'stress',
      initial: 3,
      help: 'The uniaxial stress at which damage starts.',
    }),
    softening: parameter(softeningSchema, { label: 'Softening', help: 'How the stress falls as the crack opens.' }),
    equivalentStrain: parameter(z.enum(['rankine', 'mazars', 'modified-von-mises']).default('rankine'), {
      label: 'Equivalent strain',
      advanced: true,
      choices: { rankine: 'Rankine', mazars: 'Mazars', 'modified-von-mises': 'Modified von Mises' },
      help: 'The measure of strain that drives the damage.',
    }),
    k: parameter(z.number().min(1).optional(), {
      label: 'Strength ratio',
      symbol: 'k',
      advanced: true,
      help: 'Compressive over tensile strength, for the modified von Mises strain only. Left out, it is 10.',
    }),
  }),
  { label: 'Isotropic damage', help: 'Concrete that cracks: σ = (1 − D) C ε, with one damage variable D.' },
);

export type IsotropicDamageParameters = z.output<typeof isotropicDamageSchema>;
