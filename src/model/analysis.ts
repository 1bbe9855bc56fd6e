import { z } from 'zod';
import { name, oneOf, parameter } from './parameter';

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

const autoControl = z.strictObject({
  type: z.literal('auto'),
  until: until.default({ loadFallsTo: 0.1 }),
  maxSteps: parameter(z.int().min(1).max(MOST_STEPS).default(2000), {
    label: 'Most steps',
    advanced: true,
    help: 'The run stops early after this many.',
  }),
});

const loadControl = z.strictObject({
  type: z.literal('load'),
  to: parameter(nonZero.default(1), {
    label: 'Final factor',
    symbol: 'λ',
    help: 'The loads are multiplied by this at the end.',
  }),
  steps: parameter(z.int().min(1).max(MOST_STEPS).default(20), {
    label: 'Steps',
    help: 'Equal steps. Cut-backs add more.',
  }),
});

export const controlSchema = z.discriminatedUnion('type', [
  parameter(autoControl, {
    label: 'Automatic',
    help: 'Chooses its own steps, lands on the peak and follows snap-back.',
  }),
  parameter(loadControl, {
    label: 'Load',
    help: 'Raises the load factor in equal steps. A force cannot pass its peak this way.',
  }),
]);

const stageSchema = z.strictObject({
  loads: parameter(z.array(name).min(1), {
    label: 'Loads',
    refersTo: 'loads',
    help: 'The loads that grow in this stage. Earlier ones are held.',
  }),
  control: parameter(controlSchema.prefault({ type: 'auto' }), { label: 'Control' }),
});

const staticAnalysis = z
  .strictObject({
    type: z.literal('static'),
    control: parameter(controlSchema.optional(), { label: 'Control', help: 'Left out, it is automatic.' }),
    stages: z
      .array(parameter(stageSchema, { label: 'Stage' }))
      .min(1)
      .optional(),
  })
  .refine((analysis) => !(analysis.control && analysis.stages), 'takes "control" or "stages", not both.');

export const analysisSchema = parameter(
  z.discriminatedUnion('type', [
    parameter(z.strictObject({ type: z.literal('linear') }), {
      label: 'Linear',
      help: 'One step with the initial stiffness of every material.',
    }),
    parameter(staticAnalysis, { label: 'Static, nonlinear', help: 'Follows the load-displacement path step by step.' }),
  ]),
  { label: 'Analysis' },
);

export type Analysis = z.output<typeof analysisSchema>;
export type Control = z.output<typeof controlSchema>;
export type Until = z.output<typeof until>;
