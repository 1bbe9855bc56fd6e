import { z } from 'zod';
import { name, parameter, point } from './parameter';

const common = {
  name: parameter(name, { label: 'Name' }),
  source: parameter(z.string().optional(), { label: 'Source', help: 'Who measured it.' }),
};

const curve = z.strictObject({
  ...common,
  columns: parameter(z.tuple([name, name]).default(['displacement', 'load']), {
    label: 'Columns',
    help: 'What the two numbers of a point are: columns of the history, or monitors.',
  }),
  points: parameter(z.array(point).min(1), { label: 'Points' }),
});

const crack = z.strictObject({ ...common, path: parameter(z.array(point).min(2), { label: 'Path', unit: 'length' }) });

const photo = z.strictObject({
  image: parameter(
    z.string().regex(/^data:image\/(png|jpeg|webp);base64,[\w+/=]+$/, 'must be a PNG, JPEG or WebP as a data URL.'),
    { label: 'Image', help: 'A PNG, JPEG or WebP as a data URL.' },
  ),
  pixels: parameter(z.tuple([point, point]), { label: 'Pixels', help: 'Two points, from the top left corner.' }),
  points: parameter(z.tuple([point, point]), { label: 'Points', unit: 'length', help: 'The same on the drawing.' }),
});

/** What a laboratory saw, in the model's units. It is shown beside results and never changes them. */
export const experimentSchema = z.strictObject({
  curves: parameter(z.array(curve).default([]), { label: 'Measured curves' }),
  cracks: parameter(z.array(crack).default([]), { label: 'Measured crack paths' }),
  photo: parameter(photo.optional(), { label: 'Photograph' }),
});

export type Experiment = z.output<typeof experimentSchema>;
export type Photo = z.output<typeof photo>;
