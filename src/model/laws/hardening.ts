import { z } from 'zod';
import { parameter, positive } from '../parameter';

const tex = String.raw;

const exponential = z.strictObject({
  type: z.literal('exponential'),
  gain: parameter(z.number(), {
    label: 'Gain',
    symbol: 'a',
    unit: 'stress',
    initial: 1,
    help: 'What the strength gains in the end. A negative gain softens.',
  }),
  rate: parameter(positive, {
    label: 'Rate',
    symbol: 'b',
    initial: 100,
    help: '63% of the gain is reached at a plastic strain of 1/b.',
  }),
});

const power = z.strictObject({
  type: z.literal('power'),
  factor: parameter(z.number(), {
    label: 'Factor',
    symbol: 'a',
    unit: 'stress',
    initial: 10,
    help: 'A negative factor softens.',
  }),
  exponent: parameter(positive.max(10), { label: 'Exponent', symbol: 'b', initial: 0.5 }),
  offset: parameter(positive.default(0.001), {
    label: 'Offset',
    symbol: 'α₀',
    help: 'A plastic strain that keeps the first slope finite.',
  }),
});

const points = z
  .array(
    z.tuple([
      parameter(positive, { label: 'Plastic strain' }),
      parameter(z.number().min(0), { label: 'Strength over initial strength' }),
    ]),
  )
  .min(1)
  .max(1000)
  .superRefine((rows, context) => {
    const i = rows.findIndex(([strain], k) => k > 0 && strain <= rows[k - 1][0]);
    if (i > 0)
      context.addIssue({ code: 'custom', path: [i, 0], message: 'the plastic strains must rise from row to row.' });
  });

const table = z.strictObject({
  type: z.literal('table'),
  points: parameter(points, {
    label: 'Points',
    initial: [
      [0.02, 1.2],
      [0.1, 1.5],
    ],
    help: 'Pairs of plastic strain and strength over the initial strength. The curve starts at (0, 1), and is level after the last.',
  }),
});

const fractureEnergy = z.strictObject({
  type: z.literal('fracture-energy'),
  Gf: parameter(positive, {
    label: 'Fracture energy',
    symbol: 'Gf',
    unit: 'forcePerLength',
    initial: 0.1,
    help: 'The plastic work that takes all strength from a unit area of band.',
  }),
  shape: parameter(z.enum(['exponential', 'linear']).default('exponential'), {
    label: 'Shape',
    choices: { exponential: 'Exponential', linear: 'Linear' },
    choiceFormulas: {
      exponential: tex`Y = Y_0\,e^{-Y_0 h\alpha/G_f}`,
      linear: tex`Y = Y_0\,\langle 1 - Y_0 h\alpha/(2G_f)\rangle`,
    },
  }),
});

export const hardeningSchema = z.discriminatedUnion('type', [
  parameter(exponential, {
    label: 'Exponential',
    help: 'The strength tends to a new level (Voce).',
    formulas: [tex`Y = Y_0 + H\alpha + a\,(1 - e^{-b\alpha})`],
  }),
  parameter(power, {
    label: 'Power',
    help: 'The strength follows a power of the plastic strain (Swift).',
    formulas: [tex`Y = Y_0 + H\alpha + a\,[(\alpha_0 + \alpha)^b - \alpha_0^b]`],
  }),
  parameter(table, { label: 'Table', help: 'Straight lines between measured points.' }),
  parameter(fractureEnergy, {
    label: 'Softening by fracture energy',
    help: 'The strength falls to zero in a band as wide as an element, h, so that the energy does not depend on the mesh.',
  }),
]);

export type HardeningParameters = z.output<typeof hardeningSchema>;
