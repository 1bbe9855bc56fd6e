import { z } from 'zod';
import { parameter, positive } from '../parameter';
import { checkDamage, damageParameters } from './damage';
import { compressionSchema } from './softening';

export const microplaneDamageSchema = parameter(
  z
    .strictObject({
      law: z.literal('microplane-damage'),
      ...damageParameters,
      nu: parameter(z.number().gt(-1).lt(0.25), {
        label: "Poisson's ratio",
        symbol: 'ν',
        initial: 0.2,
        help: 'Beyond 0.25 the planes would need a negative shear stiffness.',
      }),
      ft: parameter(positive, {
        label: 'Elastic limit',
        symbol: 'ft',
        unit: 'stress',
        initial: 3,
        help: 'The uniaxial stress at which the first plane softens. The strength is higher: fit it in the laboratory.',
      }),
      compression: parameter(compressionSchema.optional(), {
        label: 'Sliding',
        blank: 'as in tension',
        help: "The curve of the planes' shear, which starts at the uniaxial stress fc. Left out, it is that of tension.",
      }),
    })
    .superRefine(checkDamage),
  {
    label: 'Microplane damage',
    help: 'The stress is summed over planes of many directions, each of which is damaged by its own opening and sliding.',
    formulas: [
      String.raw`\sigma = \textstyle\sum w\left[(1 - D_N)E_N\,\varepsilon_N\,n\otimes n + (1 - D_T)E_T\operatorname{sym}(\varepsilon_T\otimes n)\right]`,
      String.raw`\kappa_N = \max\langle\varepsilon_N\rangle,\quad \kappa_T = \max 2\lVert\varepsilon_T\rVert/(1 + \nu)`,
    ],
  },
);

export type MicroplaneDamageParameters = z.output<typeof microplaneDamageSchema>;
