import { z } from 'zod';
import { fibreAngle } from '../laws/orthotropy';
import { name, parameter, positive } from '../parameter';
import type { SpaceInfo } from '../spaces';

const material = parameter(name, { label: 'Material', refersTo: 'materials' });
const modulus = z.number().min(0).optional();

const yielding = {
  fy: parameter(positive, {
    label: 'Yield stress',
    symbol: 'σ₀',
    unit: 'stress',
    initial: 250,
    help: 'The plastic moment is σ₀h²/4.',
  }),
  Hiso: parameter(modulus, { label: 'Isotropic hardening', symbol: 'Hiso', unit: 'stress', blank: '0' }),
  Hkin: parameter(modulus, { label: 'Kinematic hardening', symbol: 'Hkin', unit: 'stress', blank: '0' }),
};

const plasticitySchema = z.discriminatedUnion('type', [
  parameter(
    z.strictObject({
      type: z.literal('generalised'),
      ...yielding,
      beta: parameter(positive.optional(), {
        label: 'Gap to the asymptote',
        symbol: 'β',
        unit: 'stress',
        blank: 'σ₀/3',
        advanced: true,
        help: 'Yield starts at σ₀ − β. A third of σ₀ starts it when the faces yield.',
      }),
      delta: parameter(positive.optional(), {
        label: 'Speed of approach',
        symbol: 'δ',
        unit: 'stress',
        blank: 'E/(1 − ν²)',
        advanced: true,
        help: 'The larger, the sharper the knee of the moment-curvature curve.',
      }),
      scaling: parameter(z.enum(['consistent', 'printed']).optional(), {
        label: 'Limit function',
        choices: { consistent: 'Free of the units', printed: 'As Mappa (1999) prints it' },
        advanced: true,
        help: 'Left out, it is free of the units. The printed one gives other results in other units.',
      }),
    }),
    {
      label: 'Generalised',
      help: 'The moment rises smoothly from first yield to the plastic moment (Auricchio and Taylor 1994).',
    },
  ),
  parameter(z.strictObject({ type: z.literal('classical'), ...yielding }), {
    label: 'Classical',
    help: 'The section is elastic up to the plastic moment.',
  }),
]);

const plySchema = z.strictObject({
  material,
  thickness: parameter(positive, { label: 'Thickness', symbol: 't', unit: 'length', initial: 5 }),
  angle: fibreAngle,
});

const sheetSchema = z.strictObject({
  material,
  area: parameter(positive, { label: 'Area per width', symbol: 'as', unit: 'length', initial: 0.5 }),
  z: parameter(z.number(), { label: 'Height', symbol: 'z', unit: 'length', initial: 0, help: 'Above the mid-plane.' }),
  angle: parameter(z.number().min(-360).max(360).optional(), {
    label: 'Direction (°)',
    blank: '0',
    help: 'Anticlockwise from x, in degrees.',
  }),
});

const applies = ({ kind }: SpaceInfo): boolean => kind === 'plate';

/** The keys of a section that only a plate has. */
export const plateParameters = {
  plasticity: parameter(plasticitySchema.optional(), {
    label: 'Plasticity in moments',
    blank: 'none',
    applies,
    help: 'One law in moments and shear forces for the whole thickness, in place of layers. The material is elastic.',
  }),
  plies: parameter(z.array(parameter(plySchema, { label: 'Ply' })).optional(), {
    label: 'Plies',
    applies,
    advanced: true,
    help: "Other materials, stacked from the bottom face up. The section's own fills the rest of the thickness.",
  }),
  reinforcement: parameter(z.array(parameter(sheetSchema, { label: 'Sheet' })).optional(), {
    label: 'Reinforcement',
    applies,
    advanced: true,
    help: 'Sheets of parallel bars, which carry stress along themselves only.',
  }),
  membrane: parameter(z.enum(['free', 'held']).optional(), {
    label: 'Mid-plane',
    choices: { free: 'Stretches freely', held: 'Does not stretch' },
    applies,
    advanced: true,
    help: 'Left out, it stretches so that the layers leave no membrane force, and the neutral axis moves as they crack.',
  }),
};

export type PlatePlasticity = z.output<typeof plasticitySchema>;
