import { z } from 'zod';
import { parameter, positive } from '../parameter';
import { checkDamage, cracks, damageParameters, nonlocal } from './damage';

export const orthotropicDamageSchema = parameter(
  z
    .strictObject({
      law: z.literal('orthotropic-damage'),
      ...damageParameters,
      cracks,
      shearFactor: parameter(positive.max(1).default(1), {
        label: 'Shear factor',
        symbol: 'β',
        advanced: true,
        help: 'It multiplies the shear modulus across a crack. A rotating crack is never sheared, so there it only steadies the iterations.',
      }),
      nonlocal,
    })
    .superRefine(checkDamage),
  {
    label: 'Orthotropic tension damage',
    help: "De Borst and Gutiérrez's law: one crack, across the largest principal strain. The other directions stay elastic.",
    formulas: [
      String.raw`\varepsilon_1 = \frac{\sigma_1}{(1 - D)E} - \frac{\nu}{E}(\sigma_2 + \sigma_3),\quad \kappa = \max\varepsilon_1`,
      String.raw`G = \frac{\beta\,(1 - D)E}{2\,(1 + (1 - D)\nu)}`,
    ],
  },
);

export type OrthotropicDamageParameters = z.output<typeof orthotropicDamageSchema>;
