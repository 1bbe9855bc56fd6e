import { z } from 'zod';
import { name, parameter, positive, type ParameterInfo } from '../parameter';
import type { SpaceInfo } from '../spaces';

const length = (label: string, symbol: string, initial: number, help?: string): typeof positive =>
  parameter(positive, { label, symbol, unit: 'length', initial, help });

const depth = length('Depth', 'h', 300, "Along the member's y axis.");
const width = length('Width', 'b', 150, "Along the member's z axis.");
const diameter = length('Diameter', 'd', 200);
const wall = length('Wall', 't', 8);
const flanged = {
  width,
  depth,
  flange: length('Flange thickness', 'tf', 10.7),
  web: length('Web thickness', 'tw', 7.1),
};

const twists = ({ unknowns }: SpaceInfo): boolean => unknowns.includes('rx');
const secondMoment = (info: ParameterInfo): z.ZodOptional<typeof positive> =>
  parameter(positive.optional(), { unit: 'secondMoment', initial: 1e7, ...info });

const shape = <T extends string, S extends z.ZodRawShape>(
  type: T,
  label: string,
  sizes: S,
): z.ZodObject<{ type: z.ZodLiteral<T> } & S, z.core.$strict> =>
  parameter(z.strictObject({ type: z.literal(type), ...sizes }), { label }) as never;

export const shapeSchema = z.discriminatedUnion('type', [
  shape('rectangle', 'Rectangle', { width, depth }),
  shape('circle', 'Circle', { diameter }),
  shape('tube', 'Round tube', { diameter, wall }),
  shape('box', 'Rectangular tube', { width, depth, wall }),
  shape('i', 'I', flanged),
  shape('tee', 'T', flanged),
  shape('general', 'Given properties', {
    A: parameter(positive, { label: 'Area', symbol: 'A', unit: 'area', initial: 5000 }),
    Iz: parameter(positive, {
      label: 'Second moment',
      symbol: 'Iz',
      unit: 'secondMoment',
      initial: 8e7,
      help: 'For bending in the plane of a plane frame, and out of that of a grillage.',
    }),
    Iy: secondMoment({
      label: 'Second moment about y',
      symbol: 'Iy',
      blank: 'as Iz',
      applies: ({ dimension }) => dimension === 3,
    }),
    J: secondMoment({ label: 'Torsion constant', symbol: 'J', blank: 'needed', applies: twists }),
    Ip: secondMoment({
      label: 'Polar moment',
      symbol: 'Ip',
      blank: 'as J',
      applies: twists,
      advanced: true,
      help: 'For the inertia in twisting.',
    }),
    As: parameter(positive.optional(), {
      label: 'Shear area',
      symbol: 'As',
      unit: 'area',
      blank: '5/6 of A',
      advanced: true,
      help: 'Of a Timoshenko beam.',
    }),
  }),
]);

const barSchema = z.strictObject({
  material: parameter(name, { label: 'Material', refersTo: 'materials' }),
  area: parameter(positive, { label: 'Area', symbol: 'As', unit: 'area', initial: 400 }),
  y: parameter(z.number(), {
    label: 'Height',
    symbol: 'y',
    unit: 'length',
    initial: -110,
    help: 'Above the centroid of the shape.',
  }),
  z: parameter(z.number().optional(), {
    label: 'Offset',
    symbol: 'z',
    unit: 'length',
    blank: '0',
    applies: ({ dimension }) => dimension === 3,
  }),
});

const applies = ({ kind }: SpaceInfo): boolean => kind === 'frame';

/** The keys of a section that only the members of a frame have. */
export const memberParameters = {
  shape: parameter(shapeSchema.optional(), {
    label: 'Shape',
    blank: 'none',
    applies,
    help: "The cross-section of a member, with its centroid on the member's line.",
  }),
  bars: parameter(z.array(parameter(barSchema, { label: 'Bar' })).optional(), {
    label: 'Bars',
    applies,
    advanced: true,
    help: 'Bonded along the member. They add to the shape and take nothing from it.',
  }),
  hinges: parameter(z.enum(['start', 'end', 'both']).optional(), {
    label: 'Hinges',
    blank: 'none',
    choices: { start: 'At the start', end: 'At the end', both: 'At both ends' },
    applies,
    help: 'Frees the bending moments where the section starts or ends, in the direction in which its line is drawn.',
  }),
  hingeAxis: parameter(z.enum(['z', 'y']).optional(), {
    label: 'Axis of the hinges',
    blank: 'both',
    applies: (space) => applies(space) && space.dimension === 3,
    advanced: true,
    help: 'Frees only the moment about this axis of the member.',
  }),
  roll: parameter(z.number().min(-360).max(360).optional(), {
    label: 'Roll (°)',
    blank: '0',
    applies: (space) => applies(space) && space.dimension === 3,
    help: "Turns the section about the member's axis, in degrees.",
  }),
  divisions: parameter(z.int().min(1).max(1000).optional(), {
    label: 'Elements',
    applies,
    advanced: true,
    help: 'Equal elements from each joint to the next. Left out, the mesh decides. A truss member is always one.',
  }),
};

export type MemberShape = z.output<typeof shapeSchema>;
