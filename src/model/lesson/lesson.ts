import { z } from 'zod';
import { name, parameter, positive, varying } from '../parameter';
import { viewSchema } from '../view';
import { parsePath } from './paths';

const NO_PATH = 'is not the path of a parameter, such as "mesh.size" or "loads[0].force[1]".';
const isPath = (text: string): boolean => parsePath(text) !== undefined;
const path = name.refine(isPath, NO_PATH);

const text = (label: string, help: string): z.ZodOptional<z.ZodArray<z.ZodString>> =>
  parameter(z.array(z.string()).optional(), { label, help });

/** New values by the path of each. */
const changes = z.record(z.string(), z.unknown()).superRefine((values, context) => {
  for (const key of Object.keys(values))
    if (!isPath(key)) context.addIssue({ code: 'custom', path: [key], message: NO_PATH });
});

const reading = {
  of: parameter(name.default('load'), {
    label: 'Of',
    help: 'A monitor, a column of the history ("load", "displacement", "dissipation"…) or a number of the summary ("unknowns"…).',
  }),
  at: parameter(
    z.union([z.enum(['peak', 'end', 'max', 'min']), z.strictObject({ of: name, reaches: z.number() })]).default('peak'),
    { label: 'At', help: 'At the peak load, at the end, its own extreme, or where {of, reaches} is first met.' },
  ),
};

const reference = z.strictObject({
  label: parameter(name, { label: 'Label' }),
  ...reading,
  variant: parameter(name.optional(), { label: 'Variant', help: 'Left out, the model itself.' }),
  value: parameter(z.number(), { label: 'Value', help: "In the model's units." }),
  tolerance: parameter(positive.default(0.05), { label: 'Tolerance', help: 'A share of the value.' }),
  source: parameter(name, { label: 'Source', help: 'Where the value comes from.' }),
});

const slider = z
  .strictObject({
    label: parameter(name, { label: 'Label' }),
    parameter: parameter(path, { label: 'Parameter', help: 'The path of a number in the model.' }),
    min: parameter(z.number(), { label: 'From' }),
    max: parameter(z.number(), { label: 'To' }),
    step: parameter(positive.optional(), { label: 'Step', help: 'Left out, values have three digits.' }),
    logarithmic: parameter(z.boolean().optional(), { label: 'Logarithmic' }),
    unit: parameter(z.string().optional(), { label: 'Unit', help: "Left out, the parameter's own." }),
    also: parameter(changes.optional(), {
      label: 'Also',
      help: 'Values that follow it, by path. Text that starts with "=" is a formula in its value x.',
    }),
  })
  .refine(({ min, max }) => min < max, '"min" must be less than "max".')
  .refine(({ min, logarithmic }) => !logarithmic || min > 0, 'a logarithmic slider must start above 0.');

const variant = z.strictObject({
  name: parameter(name, { label: 'Name' }),
  set: parameter(changes, { label: 'Set', help: 'New values by path, in order. Null removes one.' }),
  series: parameter(name.optional(), { label: 'Series', help: "Joins its point with others on the lesson's plot." }),
  stopsEarly: parameter(z.boolean().optional(), { label: 'Stops early', help: 'It is meant to fail on the way.' }),
});

const axis = z.strictObject({
  label: parameter(name, { label: 'Label', help: 'With its unit.' }),
  parameter: parameter(path.optional(), { label: 'Parameter', help: 'In place of a reading of the run.' }),
  ...reading,
  formula: parameter(varying.optional(), { label: 'Formula', help: 'What is plotted, from the two values x and y.' }),
  logarithmic: parameter(z.boolean().optional(), { label: 'Logarithmic' }),
});

const plot = z.strictObject({
  x: axis,
  y: axis,
  curves: parameter(z.array(z.strictObject({ name, formula: varying })).default([]), {
    label: 'Curves',
    help: 'Formulas in the plotted x.',
  }),
});

/** Text is a list of paragraphs, with $formulas$ in TeX, $$displayed$$ ones, **bold** and *italics*. */
export const lessonSchema = z.strictObject({
  summary: parameter(z.string().optional(), { label: 'Summary', help: 'One line for the gallery.' }),
  topic: parameter(name.optional(), { label: 'Topic', help: 'Its heading in the gallery.' }),
  order: parameter(z.number().optional(), { label: 'Order', help: 'Lower numbers come first in the gallery.' }),
  problem: text('The problem', 'Paragraphs, as are the next three.'),
  theory: text('Theory', 'A few formulas.'),
  observe: text('What to look at', 'In the picture and on the chart.'),
  next: text('What to try next', 'Exercises.'),
  references: parameter(z.array(reference).default([]), { label: 'Reference values' }),
  sliders: parameter(z.array(slider).default([]), { label: 'Sliders' }),
  name: parameter(name.optional(), { label: 'Name', help: "Of the model's own run, beside its variants." }),
  series: parameter(name.optional(), { label: 'Series', help: "Of the model's own run, on the plot." }),
  variants: parameter(z.array(variant).max(24).default([]), {
    label: 'Variants',
    help: 'Solved with the model and laid over it.',
  }),
  plot: parameter(plot.optional(), { label: 'Plot', help: 'One point for the model and for each variant.' }),
  view: parameter(viewSchema.optional(), { label: 'View' }),
});

export type Lesson = z.output<typeof lessonSchema>;
export type Changes = z.output<typeof changes>;
export type Reading = Pick<Reference, 'of' | 'at'>;
export type Reference = z.output<typeof reference>;
export type Slider = z.output<typeof slider>;
export type Plot = z.output<typeof plot>;
