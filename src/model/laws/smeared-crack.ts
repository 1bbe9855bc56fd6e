import { z } from 'zod';
import { parameter } from '../parameter';
import { checkDamage, compression, cracks, damageParameters } from './damage';

export const smearedCrackSchema = parameter(
  z
    .strictObject({
      law: z.literal('smeared-crack'),
      ...damageParameters,
      compression,
      cracks,
      shearRetention: parameter(z.number().min(0).max(1).default(0), {
        label: 'Shear retention',
        symbol: 'βr',
        advanced: true,
        help: 'The least share of the shear modulus that a crack keeps. It locks stress in fixed cracks, and only steadies the iterations of rotating ones.',
      }),
      coupling: parameter(z.enum(['compliance', 'square-root']).default('compliance'), {
        label: 'Coupling of the axes',
        advanced: true,
        choices: { compliance: 'Added compliance (Bažant-Oh)', 'square-root': 'Square roots of the secants' },
        choiceFormulas: {
          compliance: String.raw`\varepsilon_i = \frac{\sigma_i}{(1 - D_i)E} - \frac{\nu}{E}\sum_{j\ne i}\sigma_j`,
          'square-root': String.raw`\sigma_i = \sum_j \varphi_i\varphi_j\,C_{ij}\,\varepsilon_j,\quad \varphi_i = \sqrt{1 - D_i}`,
        },
        help: 'How the damage of each axis enters the stiffness. The square roots can create energy in a crack that is compressed along its length.',
      }),
    })
    .superRefine(checkDamage),
  {
    label: 'Smeared cracks',
    help: 'Each of three axes follows the curve of tension or of compression, so a crack weakens one direction, and closes.',
    formulas: [String.raw`\kappa_i^\pm = \max\langle\pm\varepsilon_i\rangle,\quad D_i = D^\pm(\kappa_i^\pm)`],
  },
);

export type SmearedCrackParameters = z.output<typeof smearedCrackSchema>;
