import { z } from 'zod';
import { parameter } from '../parameter';
import { checkDamage, compression, damageParameters, nonlocal } from './damage';

export const bimodularDamageSchema = parameter(
  z
    .strictObject({ law: z.literal('bimodular-damage'), ...damageParameters, compression, nonlocal })
    .superRefine(checkDamage),
  {
    label: 'Bimodular damage',
    help: 'Isotropic damage from the largest principal strain where the volume grows, and from the smallest where it shrinks, each with its own curve and history.',
    formulas: [
      String.raw`\sigma = (1 - D)\,C\varepsilon,\quad (\tilde\varepsilon, D) = \begin{cases}(\varepsilon_1, D_t) & \operatorname{tr}\varepsilon \ge 0\\ (\varepsilon_3, D_c) & \operatorname{tr}\varepsilon < 0\end{cases}`,
    ],
  },
);

export type BimodularDamageParameters = z.output<typeof bimodularDamageSchema>;
