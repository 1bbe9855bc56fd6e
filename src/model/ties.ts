import { z } from 'zod';
import { parameter } from './parameter';
import { placeSchema } from './place';
import { MOTIONS, type Motion } from './spaces';

const tied = (motion: Motion): z.ZodOptional<z.ZodBoolean> =>
  parameter(z.boolean().optional(), {
    label: `${motion[0] === 'u' ? 'Along' : 'About'} ${motion[1]}`,
    symbol: motion,
    applies: ({ unknowns }) => unknowns.includes(motion),
    help: 'Whether it is tied.',
  });

export const tieSchema = z
  .strictObject({
    on: parameter(placeSchema, { label: 'On' }),
    to: parameter(placeSchema.optional(), {
      label: 'To',
      help: 'A point that every node follows, or a shifted copy of the place, for a body that repeats. Left out, the nodes move as one.',
    }),
    ux: tied('ux'),
    uy: tied('uy'),
    uz: tied('uz'),
    rx: tied('rx'),
    ry: tied('ry'),
    rz: tied('rz'),
  })
  .refine((tie) => MOTIONS.some((motion) => tie[motion]), 'needs one of "ux", "uy", "uz" or "rz" to be true.');
