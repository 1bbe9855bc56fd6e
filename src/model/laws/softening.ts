import { z } from 'zod';
import { parameter, positive } from '../parameter';

const crackBand = {
  Gf: parameter(positive, {
    label: 'Fracture energy',
    symbol: 'Gf',
    unit: 'forcePerLength',
    initial: 0.1,
    help: 'The work that opens a unit area of crack completely.',
  }),
  bandWidth: parameter(z.enum(['projection']).optional(), {
    label: 'Band width',
    advanced: true,
    choices: { projection: 'Plain projection' },
    help: "The plain projection is the element's extent across the crack. Left out, it is corrected for the element's order and doubled on a plane of symmetry.",
  }),
};

export const softeningSchema = z.discriminatedUnion('type', [
  parameter(z.strictObject({ type: z.literal('exponential'), ...crackBand }), {
    label: 'Exponential',
    help: 'The stress is ft·exp(−ft·w/Gf) at crack opening w.',
  }),
  parameter(z.strictObject({ type: z.literal('linear'), ...crackBand }), {
    label: 'Linear',
    help: 'The stress is ft·(1 − ft·w/(2Gf)) at crack opening w.',
  }),
]);

export type SofteningParameters = z.output<typeof softeningSchema>;
