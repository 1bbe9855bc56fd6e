import { z } from 'zod';
import { name, parameter, point } from './parameter';

const COLOUR_MAPS = ['viridis', 'cividis', 'inferno', 'blue-red', 'grey'] as const;

const flag = (label: string, help: string): z.ZodOptional<z.ZodBoolean> =>
  parameter(z.boolean().optional(), { label, help });

/** How results are shown. A lesson and a link carry one, and whatever is left out is chosen to suit the run. */
export const viewSchema = z.strictObject({
  field: parameter(name.optional(), { label: 'Field', help: 'Such as "damage", "stress.major" or "displacement.y".' }),
  magnification: parameter(z.number().optional(), { label: 'Deformation scale' }),
  colours: parameter(z.enum(COLOUR_MAPS).optional(), { label: 'Colours' }),
  bands: parameter(z.int().min(2).max(32).optional(), { label: 'Bands', help: 'Left out, colours are continuous.' }),
  range: parameter(z.union([z.enum(['step', 'run']), point]).optional(), {
    label: 'Range',
    help: 'That of the step on show, that of the whole run, or [low, high].',
  }),
  smoothed: flag('Smoothed', 'Whether the field is averaged at the nodes, or shown as each element computed it.'),
  mesh: flag('Mesh', 'The sides of the elements.'),
  undeformed: flag('Undeformed outline', 'The body before it was loaded.'),
  cracks: parameter(z.enum(['none', 'opening', 'age']).optional(), {
    label: 'Cracks',
    help: 'Drawn with their opening, or coloured by the step at which they formed.',
  }),
  parted: flag('Part the pieces', 'Fully cracked material opens into a gap.'),
  otherCracks: flag('Cracks of other runs', 'Laid over this one.'),
  directions: flag('Principal directions', 'Of the stress, or of the strain where that is the field.'),
  reactions: flag('Reactions', 'The force of each support.'),
  extremes: flag('Minimum and maximum', 'Marks where they are.'),
  photo: flag('Photograph', "The experiment's, under the result."),
  overlays: parameter(z.array(name).optional(), { label: 'Overlays', help: "The names of a method's overlays." }),
  box: parameter(z.tuple([point, point]).optional(), { label: 'Box', unit: 'length', help: 'The part in view.' }),
  chart: parameter(z.tuple([name, name]).optional(), { label: 'Chart', help: 'The columns along x and y.' }),
  step: parameter(z.union([z.int().nonnegative(), z.literal('peak')]).optional(), {
    label: 'Step',
    help: 'A number or "peak". Left out, the last.',
  }),
});

export type View = z.output<typeof viewSchema>;
