import { z } from 'zod';
import { controlSchema, iterationSchema } from './controls';
import { name, parameter } from './parameter';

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
    iteration: parameter(iterationSchema.optional(), {
      label: 'Iteration',
      advanced: true,
      help: 'How each step is brought into equilibrium.',
    }),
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
