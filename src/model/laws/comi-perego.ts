import { z } from 'zod';
import { parameter, positive } from '../parameter';
import { nonlocal } from './damage';
import { isotropicParameters } from './elastic';

export const comiPeregoSchema = parameter(
  z.strictObject({
    law: z.literal('comi-perego'),
    ...isotropicParameters,
    energy: parameter(positive, {
      label: 'Energy at the threshold',
      symbol: 'k',
      unit: 'stress',
      initial: 1.5e-4,
      help: 'Damage starts at the stress √(2 E k lnⁿc).',
    }),
    c: parameter(z.number().gt(1).max(1e6).default(2.72), {
      label: 'Shape',
      symbol: 'c',
      help: 'The stress still rises after damage has started if ln c is below n/2.',
    }),
    n: parameter(z.number().min(0.2).max(12).default(3), {
      label: 'Exponent',
      symbol: 'n',
      help: 'The larger, the longer the tail.',
    }),
    nonlocal,
  }),
  {
    label: 'Comi-Perego',
    help: 'Isotropic damage that is driven by the elastic energy. It crushes at the stress at which it cracks, so it suits bodies in tension.',
    formulas: [
      String.raw`\sigma = (1 - D)\,C\varepsilon,\quad Y = \tfrac12\,\varepsilon^T C\varepsilon \le k\ln^n\frac{c}{1 - D}`,
    ],
  },
);

export type ComiPeregoParameters = z.output<typeof comiPeregoSchema>;
