import { z } from 'zod';
import { name, parameter, point, positive, vector } from './parameter';

const vertex = z.tuple([z.number(), z.number(), z.number().optional()]);
const loop = z.union([z.array(vertex).min(2), z.strictObject({ circle: z.tuple([z.number(), z.number(), positive]) })]);

const region = z.strictObject({
  name: parameter(name, { label: 'Name' }),
  outline: loop,
  holes: z.array(loop).default([]),
});

const crack = z.strictObject({ name: parameter(name, { label: 'Name' }), path: z.array(point).min(2) });

/** Members of a frame, or bars inside a body. */
const line = z.strictObject({
  name: parameter(name, { label: 'Name' }),
  path: parameter(z.array(vector).min(2), { label: 'Path', unit: 'length' }),
});

export const extrusionSchema = z.strictObject({
  depth: parameter(positive, {
    label: 'Depth',
    unit: 'length',
    initial: 50,
    help: 'In a solid, the drawing is swept from z = 0 to here.',
  }),
  layers: parameter(z.int().min(1).max(1000).optional(), {
    label: 'Layers',
    help: 'Elements through the depth. Left out, they are about as deep as they are wide.',
  }),
});

export const geometrySchema = z.strictObject({
  regions: z.array(region).default([]),
  lines: z.array(line).optional(),
  cracks: z.array(crack).default([]),
  extrude: extrusionSchema.optional(),
});

export type Point = z.output<typeof point>;
/** x, y, and the bulge of the edge to the next vertex: tan(angle / 4), positive anticlockwise. */
export type Vertex = z.output<typeof vertex>;
export type Loop = z.output<typeof loop>;
export type Region = z.output<typeof region>;
export type Line = z.output<typeof line>;
export type Geometry = z.output<typeof geometrySchema>;
