import { z } from 'zod';
import { name, oneOf, parameter, point, varying } from './parameter';
import { placeSchema } from './place';

/** The unknown fields of a plane body, in the order in which the solver numbers them. */
export const DISPLACEMENTS = ['ux', 'uy'] as const;

const common = {
  name: parameter(name.optional(), { label: 'Name' }),
  on: parameter(placeSchema, { label: 'On' }),
};

const displacements = {
  ux: parameter(varying.optional(), {
    label: 'Along x',
    symbol: 'ux',
    unit: 'length',
    initial: 0,
    blank: 'free',
    help: 'Left out, it is free.',
  }),
  uy: parameter(varying.optional(), {
    label: 'Along y',
    symbol: 'uy',
    unit: 'length',
    initial: 0,
    blank: 'free',
    help: 'Left out, it is free.',
  }),
};

const holdsAny = (value: Partial<Record<(typeof DISPLACEMENTS)[number], unknown>>): boolean =>
  DISPLACEMENTS.some((field) => value[field] !== undefined);

export const supportSchema = z
  .strictObject({
    ...common,
    ...displacements,
    symmetry: parameter(z.boolean().optional(), {
      label: 'Plane of symmetry',
      help: 'In place of ux and uy: the straight edge slides along itself, and the body is mirrored in it.',
    }),
  })
  .refine(
    (support) => holdsAny(support) !== (support.symmetry ?? false),
    'needs either "ux" or "uy", or else "symmetry": true.',
  );

const varyingVector = z.tuple([varying, varying]);

const actions = {
  force: parameter(point.optional(), {
    label: 'Force',
    symbol: 'F',
    unit: 'force',
    initial: [0, -1000],
    help: 'The total, spread evenly over the place.',
  }),
  displacement: parameter(z.strictObject(displacements).refine(holdsAny, 'needs "ux" or "uy".').optional(), {
    label: 'Displacement',
    initial: { uy: -1 },
    help: 'Imposed on every node of the place.',
  }),
  pressure: parameter(varying.optional(), {
    label: 'Pressure',
    symbol: 'p',
    unit: 'stress',
    initial: 1,
    help: 'Pushes on the undeformed boundary.',
  }),
  traction: parameter(varyingVector.optional(), {
    label: 'Traction',
    symbol: 't',
    unit: 'stress',
    initial: [0, -1],
    help: 'Force per area of an edge.',
  }),
  lineLoad: parameter(varyingVector.optional(), {
    label: 'Line load',
    symbol: 'q',
    unit: 'forcePerLength',
    initial: [0, -10],
    help: 'Force per length of an edge.',
  }),
  moment: parameter(z.number().optional(), {
    label: 'Moment',
    symbol: 'M',
    unit: 'energy',
    initial: 100000,
    help: 'The total, anticlockwise, as forces that vary linearly over the place.',
  }),
  gravity: parameter(point.optional(), {
    label: 'Gravity',
    symbol: 'g',
    unit: 'acceleration',
    initial: [0, -9810],
    help: 'An acceleration that acts on the density.',
  }),
  initialStrain: parameter(z.union([z.number(), z.tuple([z.number(), z.number(), z.number()])]).optional(), {
    label: 'Initial strain',
    symbol: 'ε₀',
    initial: -0.0001,
    help: 'Strain that makes no stress, as from heat or shrinkage: one number for all directions, or [εxx, εyy, γxy].',
  }),
};

export const loadSchema = oneOf(z.strictObject({ ...common, ...actions }), Object.keys(actions), 'Kind');

export type Support = z.output<typeof supportSchema>;
export type Load = z.output<typeof loadSchema>;
