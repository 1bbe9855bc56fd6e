import { z } from 'zod';
import { parameter, positive } from '../parameter';
import { strainCurvesWith } from './curves-in-strain';
import { checkDamage, compression, damageParameters, nonlocal } from './damage';

const fs = parameter(positive, {
  label: 'Shear strength',
  symbol: 'fs',
  unit: 'stress',
  initial: 12,
  help: 'It is the strength f of this curve, whose strain is the engineering shear and whose stiffness is the shear modulus.',
});

export const volumetricDamageSchema = parameter(
  z
    .strictObject({
      law: z.literal('volumetric-damage'),
      ...damageParameters,
      compression,
      shear: parameter(
        z.discriminatedUnion('type', strainCurvesWith({ fs }, { strain: 1e-3, A: 1, B: 1100 })).optional(),
        {
          label: 'Shear',
          advanced: true,
          blank: 'with the volume',
          help: 'A third variable, with its own curve in pure shear. Until it grows, a crack keeps carrying shear.',
        },
      ),
      trace: parameter(z.enum(['full', 'in-plane']).default('full'), {
        label: 'Trace in plane stress',
        advanced: true,
        choices: { full: 'Full, as in a solid', 'in-plane': 'In the plane' },
        help: 'Whether the strain through the thickness counts towards damage. It matters once the material has crushed, or with a curve in shear.',
      }),
      nonlocal,
    })
    .superRefine(checkDamage),
  {
    label: 'Volumetric damage',
    help: 'Damage follows the change of volume. With two variables, pure shear never damages it, biaxial tension does at half of ft, and a closed crack carries no shear.',
    formulas: [
      String.raw`\sigma = 2\mu(1 - D_d)\,e + K\left[(1 - D_t)\langle v\rangle - (1 - D_c)\langle -v\rangle\right] I`,
      String.raw`v = \operatorname{tr}\varepsilon,\quad \kappa_{t,c} = \frac{\max\langle\pm v\rangle}{1 - 2\nu},\quad 1 - D_d = (1 - D_t)(1 - D_c)\ \text{or}\ D_d(\gamma)`,
    ],
  },
);

export type VolumetricDamageParameters = z.output<typeof volumetricDamageSchema>;
