import { z } from 'zod';
import { name, oneOf, parameter, positive } from './parameter';
import { placeSchema } from './place';

const MOST_STEPS = 100_000;
const nonZero = z.number().refine((value) => value !== 0, 'must not be 0.');

const until = oneOf(
  z.strictObject({
    loadFallsTo: parameter(z.number().gt(0).lt(1).optional(), {
      label: 'Load falls to',
      initial: 0.1,
      help: 'A fraction of the peak load.',
    }),
    monitor: parameter(name.optional(), { label: 'Monitor', refersTo: 'monitors', help: 'The monitor to watch.' }),
    reaches: parameter(nonZero.optional(), {
      label: 'Reaches',
      goesWith: 'monitor',
      initial: 1,
      help: "The monitor's value at which to end.",
    }),
  }),
  ['loadFallsTo', 'monitor'],
  'Until',
).refine((end) => (end.monitor === undefined) === (end.reaches === undefined), '"monitor" and "reaches" go together.');

/** Of the controls that find their own way. */
const ending = {
  until: until.default({ loadFallsTo: 0.1 }),
  maxSteps: parameter(z.int().min(1).max(MOST_STEPS).default(2000), {
    label: 'Most steps',
    advanced: true,
    help: 'The run stops early after this many.',
  }),
};

const firstStep = parameter(positive.optional(), {
  label: 'First step',
  symbol: 'δλ₀',
  help: 'The load factor of the first step, which sets the size of all. Left out, it follows from the elastic limit, and later steps grow.',
});

/** Of the controls that take one quantity through given values. */
function programme(unit: 'none' | 'length'): {
  through: z.ZodOptional<z.ZodArray<z.ZodNumber>>;
  steps: z.ZodDefault<z.ZodInt>;
} {
  return {
    through: parameter(
      z
        .array(parameter(z.number(), { label: 'Turn at', unit, initial: 0 }))
        .max(1000)
        .optional(),
      {
        label: 'Turning points',
        advanced: true,
        help: 'Values that are reached in turn before the final one, for unloading and cycles.',
      },
    ),
    steps: parameter(z.int().min(1).max(MOST_STEPS).default(20), {
      label: 'Steps',
      help: 'Equal steps, between any two turning points. Cut-backs add more.',
    }),
  };
}

const goesSomewhere = ({ to, through = [] }: { to: number; through?: number[] }): boolean =>
  [...through, to].some((value) => value !== 0);

const load = z
  .strictObject({
    type: z.literal('load'),
    to: parameter(z.number().default(1), {
      label: 'Final factor',
      symbol: 'λ',
      help: 'The loads are multiplied by this at the end.',
    }),
    ...programme('none'),
  })
  .refine(goesSomewhere, { path: ['to'], message: 'must not be 0.' });

const displacement = z.strictObject({
  type: z.literal('displacement'),
  on: parameter(placeSchema, { label: 'On', initial: { point: [0, 0] } }),
  quantity: parameter(z.enum(['ux', 'uy', 'uz']).default('uy'), {
    label: 'Quantity',
    offers: (quantity, { unknowns }) => unknowns.some((name) => name === quantity),
  }),
  to: parameter(z.number(), { label: 'Final value', unit: 'length', initial: -1 }),
  ...programme('length'),
});

const indirect = z.strictObject({
  type: z.literal('indirect'),
  monitor: parameter(name, {
    label: 'Monitor',
    refersTo: 'monitors',
    initial: 'opening',
    help: 'One that keeps growing along the path, such as the opening or the sliding of a crack.',
  }),
  to: parameter(z.number(), { label: 'Final value', initial: 1, help: "In the monitor's unit." }),
  ...programme('none'),
});

const arcLength = z.strictObject({
  type: z.literal('arc-length'),
  surface: parameter(z.enum(['cylinder', 'updated-plane', 'fixed-plane']).default('cylinder'), {
    label: 'Iterate on',
    choices: {
      cylinder: 'A cylinder (Crisfield)',
      'updated-plane': 'An updated plane (Ramm)',
      'fixed-plane': 'A fixed plane (Riks)',
    },
  }),
  firstStep,
  ...ending,
});

const dissipation = z.strictObject({
  type: z.literal('dissipation'),
  energy: parameter(positive.optional(), {
    label: 'Energy of a step',
    symbol: 'Δτ',
    unit: 'energy',
    help: 'Left out, it grows with what has been dissipated.',
  }),
  ...ending,
});

export const controlSchema = z.discriminatedUnion('type', [
  parameter(z.strictObject({ type: z.literal('auto'), ...ending }), {
    label: 'Automatic',
    help: 'Chooses its own steps, lands on the peak and follows snap-back.',
  }),
  parameter(load, {
    label: 'Load',
    help: 'Changes the load factor in equal steps. A force cannot pass its peak this way.',
  }),
  parameter(displacement, {
    label: 'Displacement',
    help: 'Finds the load factor that moves one place in equal steps. It passes a peak, but no snap-back.',
  }),
  parameter(indirect, {
    label: 'Indirect, on a monitor',
    help: 'Finds the load factor that changes a monitor in equal steps.',
  }),
  parameter(arcLength, {
    label: 'Arc length',
    help: 'Steps of equal length in the displacements. It passes peaks and snap-back.',
  }),
  parameter(z.strictObject({ type: z.literal('generalised-displacement'), firstStep, ...ending }), {
    label: 'Generalised displacement',
    help: "Yang and Shieh's control: the step in load shrinks with the stiffness.",
  }),
  parameter(z.strictObject({ type: z.literal('work'), firstStep, ...ending }), {
    label: 'Work',
    help: 'The increment of the load does the same work in each step. It passes a peak, but no snap-back.',
  }),
  parameter(z.strictObject({ type: z.literal('orthogonal-residual'), firstStep, ...ending }), {
    label: 'Orthogonal residual',
    help: "Krenk's control: the load is adjusted so that the residual does no work on the step.",
  }),
  parameter(dissipation, {
    label: 'Dissipated energy',
    help: 'Each step dissipates the same energy. It passes peaks and snap-back.',
  }),
]);

export const iterationSchema = z.strictObject({
  stiffness: parameter(z.enum(['tangent', 'secant', 'initial']).optional(), {
    label: 'Stiffness',
    help: 'Left out: the tangent with a line search, and the secant where that fails.',
    choices: { tangent: 'Tangent', secant: 'Secant', initial: 'Initial' },
  }),
  newton: parameter(z.enum(['full', 'modified']).default('full'), {
    label: 'Newton',
    choices: { full: 'Full', modified: 'Modified' },
    help: 'Modified Newton factorises once a step, and again only if the residual grows.',
  }),
  criterion: parameter(z.enum(['force', 'displacement', 'force-and-displacement', 'energy']).default('force'), {
    label: 'Converge on',
    choices: {
      force: 'Force',
      displacement: 'Displacement',
      'force-and-displacement': 'Force and displacement',
      energy: 'Energy',
    },
    help: 'The residual over the forces; the last correction over the displacements; the larger of the two; or the root of their product over twice the stored energy.',
  }),
  tolerance: parameter(z.number().min(1e-13).max(0.01).default(1e-5), { label: 'Tolerance' }),
  maxIterations: parameter(z.int().min(1).max(100_000).optional(), {
    label: 'Most iterations',
    help: 'Before a step is cut back. Left out: 25 for full Newton with the tangent, otherwise 1,000.',
  }),
});

export type Control = z.output<typeof controlSchema>;
export type ControlOf<T extends Control['type']> = Extract<Control, { type: T }>;
export type Until = z.output<typeof until>;
export type Iteration = z.output<typeof iterationSchema>;
