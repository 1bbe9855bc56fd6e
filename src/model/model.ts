import { z } from 'zod';
import { analysisSchema } from './analysis';
import { bemSchema } from './bem-options';
import { loadSchema, supportSchema } from './conditions';
import { massesSchema } from './dynamics';
import { experimentSchema } from './experiment';
import { femSchema } from './fem-options';
import { gfemSchema } from './gfem-options';
import { geometrySchema } from './geometry';
import { hybridSchema } from './hybrid-options';
import { lessonSchema } from './lesson/lesson';
import { materialSchema, sectionSchema } from './material';
import { meshSchema } from './mesh';
import { efgSchema, spimSchema } from './meshfree-options';
import { monitorSchema } from './monitor';
import { named, parameter } from './parameter';
import { SPACE_NAMES, SPACES } from './spaces';
import { tieSchema } from './ties';
import { UNIT_SYSTEMS } from './units';

export const FORMAT_VERSION = 1;

export const settingsSchema = z.strictObject({
  title: parameter(z.string().default('Untitled'), { label: 'Title' }),
  units: parameter(z.enum(UNIT_SYSTEMS).default('N-mm'), {
    label: 'Units',
    choices: { 'N-mm': 'N, mm, MPa', 'N-m': 'N, m, Pa', 'kN-m': 'kN, m, kPa', 'lbf-in': 'lbf, in, psi' },
    help: 'Every number in the model and in its results is in this system.',
  }),
  space: parameter(z.enum(SPACE_NAMES).default('plane-stress'), {
    label: 'Space',
    choices: Object.fromEntries(SPACE_NAMES.map((space) => [space, SPACES[space].label])),
    help: 'Plane stress suits a thin specimen, plane strain a slice of a long body. An axisymmetric body turns about y, and a solid is extruded or imported. The points of a micropolar body turn as well as move. A plate and a grillage bend along z, and a frame is drawn as lines.',
  }),
});

export const METHOD_LABELS = {
  fem: 'Finite elements',
  gfem: 'Generalised finite elements',
  efg: 'Element Free Galerkin',
  spim: 'Smoothed point interpolation',
  hybrid: 'Stress-based elements',
  bem: 'Boundary elements',
};

export const methodSchema = z.strictObject({
  type: parameter(z.enum(Object.keys(METHOD_LABELS) as (keyof typeof METHOD_LABELS)[]).default('fem'), {
    label: 'Method',
    choices: METHOD_LABELS,
  }),
  fem: parameter(femSchema.optional(), { label: 'Finite element options', advanced: true }),
  gfem: parameter(gfemSchema.optional(), { label: 'Generalised element options', advanced: true }),
  efg: parameter(efgSchema.optional(), { label: 'Element Free Galerkin options', advanced: true }),
  spim: parameter(spimSchema.optional(), { label: 'Smoothing options', advanced: true }),
  hybrid: parameter(hybridSchema.optional(), { label: 'Options of stress-based elements', advanced: true }),
  bem: parameter(bemSchema.optional(), { label: 'Boundary element options' }),
});

/** The form of a model. One that has it can be saved and opened, though it may not be ready to solve: see check.ts. */
export const modelSchema = z.strictObject({
  format: z.literal('fissura'),
  version: z.literal(FORMAT_VERSION),
  ...settingsSchema.shape,
  method: methodSchema.prefault({}),
  analysis: analysisSchema.optional(),
  geometry: geometrySchema.prefault({}),
  materials: named(materialSchema).prefault({}),
  sections: z.array(sectionSchema).default([]),
  supports: z.array(supportSchema).default([]),
  loads: z.array(loadSchema).default([]),
  ties: z.array(tieSchema).optional(),
  masses: massesSchema,
  monitors: z.array(monitorSchema).default([]),
  mesh: meshSchema.prefault({}),
  experiment: experimentSchema.optional(),
  lesson: lessonSchema.optional(),
});

export type Model = z.output<typeof modelSchema>;
