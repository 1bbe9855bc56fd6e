import { z } from 'zod';
import { parameter, positive } from './parameter';
import { placeSchema } from './place';
import type { SpaceInfo } from './spaces';

const FORMULATIONS = {
  'hybrid-mixed': 'Hybrid-mixed stress',
  'hybrid-stress': 'Hybrid stress',
  trefftz: 'Hybrid-Trefftz stress',
  displacement: 'Hybrid-mixed displacement',
  'nodal-hybrid': 'Nodal hybrid-mixed',
  'nodal-mixed': 'Nodal mixed',
} as const;

const BASES = {
  legendre: 'Legendre polynomials',
  trigonometric: 'Sines and cosines',
  walsh: 'Walsh functions',
  'daubechies-5': 'Wavelets, N = 5',
  'daubechies-10': 'Wavelets, N = 10',
} as const;

export const MONOMIALS = ['x', 'y', 'xy', 'xx', 'yy'] as const;

export type Formulation = keyof typeof FORMULATIONS;
export type BasisName = keyof typeof BASES;

const hasCells = ({ kind }: SpaceInfo): boolean => kind !== 'frame';
const isPlane = ({ kind, breadth }: SpaceInfo): boolean => kind === 'continuum' && breadth === 'thickness';
const isSolid = ({ kind, dimension }: SpaceInfo): boolean => kind === 'continuum' && dimension === 3;
const degree = z.int().min(0).max(30).optional();

const yieldControlSchema = z.strictObject({
  at: parameter(z.enum(['cells', 'points']).default('cells'), {
    label: 'Control',
    choices: { cells: 'Means over cells', points: 'At points' },
  }),
  divisions: parameter(z.int().min(1).max(30).default(8), {
    label: 'Cells each way',
    help: 'Of each element.',
  }),
  degree: parameter(z.int().min(0).max(5).default(0), {
    label: 'Degree in a cell',
    help: 'Of the field of plastic multipliers. At points, a cell has one Gauss point more than this each way.',
  }),
});

const terms = z.array(z.enum(MONOMIALS)).optional();

const enrichmentSchema = z.strictObject({
  on: parameter(placeSchema.optional(), { label: 'On', blank: 'every node' }),
  stress: parameter(terms, { label: 'Stress', help: 'The monomials that multiply the functions of a node.' }),
  displacement: parameter(terms, { label: 'Displacement' }),
  side: parameter(terms, { label: 'Boundary displacement', help: 'Of the nodal hybrid-mixed form.' }),
});

const damageEstimateSchema = z.strictObject({
  elasticLimit: parameter(positive, { label: 'Elastic limit', symbol: 'σ₀', unit: 'stress', initial: 3 }),
  rupture: parameter(positive, {
    label: 'Rupture stress',
    symbol: 'σ∞',
    unit: 'stress',
    initial: 5,
    help: 'For a critical damage Dc it is σ₀/(1 − Dc).',
  }),
  initial: parameter(z.number().min(0).lt(1).optional(), { label: 'Initial damage', symbol: 'D₀', blank: '0' }),
});

const ultimateStrainsSchema = z.strictObject({
  bars: parameter(positive.optional(), { label: 'Of bars', symbol: 'εsu', initial: 0.01, blank: 'none' }),
  compression: parameter(positive.optional(), {
    label: 'Of the shape, in compression',
    symbol: 'εcu',
    initial: 0.0035,
    blank: 'none',
  }),
});

export const hybridSchema = z.strictObject({
  formulation: parameter(z.enum(Object.keys(FORMULATIONS) as Formulation[]).optional(), {
    label: 'Formulation',
    choices: FORMULATIONS,
    applies: hasCells,
    offers: (choice, space) => isPlane(space) || choice === 'hybrid-mixed' || choice === 'displacement',
    help: 'Left out: hybrid-mixed stress, or nodal mixed where there is damage or enrichment.',
  }),
  basis: parameter(z.enum(Object.keys(BASES) as BasisName[]).optional(), {
    label: 'Basis',
    choices: BASES,
    applies: hasCells,
    help: 'Left out, Legendre polynomials. The others have no linear function, so they suit few and stocky elements.',
  }),
  degree: parameter(degree, {
    label: 'Degree',
    symbol: 'p',
    help: 'Of the stress: the polynomial degree, the highest harmonic, or the level of Walsh functions and wavelets. A member of a frame has p + 1 sections.',
  }),
  domainDegree: parameter(degree, {
    label: 'Degree of the displacement',
    applies: hasCells,
    advanced: true,
    help: 'Inside an element.',
  }),
  sideDegree: parameter(degree, {
    label: 'Degree on sides',
    applies: hasCells,
    advanced: true,
    help: 'Of the displacement of sides, and in the displacement model of their tractions.',
  }),
  size: parameter(positive.optional(), {
    label: 'Element size',
    unit: 'length',
    applies: hasCells,
    help: "Left out, the elements are several times larger than the mesh's size.",
  }),
  grading: parameter(z.int().min(0).max(8).optional(), {
    label: 'Rings at corners',
    applies: hasCells,
    advanced: true,
    help: 'Ever smaller elements round each corner where the stress is singular. Left out: up to 3, and none in a grid with given divisions. 0 also leaves out the thin elements along holes and soft edges.',
  }),
  solution: parameter(z.enum(['condensed', 'full']).optional(), {
    label: 'Solution',
    choices: { condensed: 'Condensed to the sides', full: 'Full sparse system' },
    applies: hasCells,
    advanced: true,
    help: 'Both give the same answer. Left out, it is condensed unless the elements are very large.',
  }),
  theory: parameter(z.enum(['plate', 'beam']).optional(), {
    label: 'Theory',
    blank: 'solid',
    choices: { plate: 'Each layer is a plate', beam: 'A beam along z' },
    applies: isSolid,
    help: 'Expands the displacement of an extruded solid through each layer, or over the whole cross-section.',
  }),
  order: parameter(z.int().min(0).max(9).optional(), {
    label: 'Order',
    symbol: 'n',
    applies: (space) => isSolid(space) || space.kind === 'plate',
    help: 'Of the displacement through each ply of a plate, or over the section of a beam. Left out it is 3, but a plate without plies follows Reissner and Mindlin.',
  }),
  yieldControl: parameter(yieldControlSchema.optional(), {
    label: 'Control of yield',
    blank: 'at the Gauss points',
    switched: true,
    applies: ({ kind, dimension, breadth }) => kind !== 'frame' && dimension === 2 && breadth !== 'ring',
    advanced: true,
    help: 'Where the yield condition holds, for associated plasticity. Left out, at as many Gauss points as the stress has terms, with any law that yields.',
  }),
  enrichment: parameter(z.array(enrichmentSchema).optional(), {
    label: 'Enrichment',
    initial: [],
    switched: true,
    applies: isPlane,
    advanced: true,
    help: 'Of the nodal formulations. Left out, it is complete and exact in bending. An empty list enriches nothing.',
  }),
  ultimateStrains: parameter(ultimateStrainsSchema.optional(), {
    label: 'Ultimate strains',
    blank: 'none',
    applies: ({ kind }) => kind === 'frame',
    help: 'The run stops before the step in which a fibre of a member would pass one.',
  }),
  damageEstimate: parameter(damageEstimateSchema.optional(), {
    label: 'Estimate of damage',
    blank: 'none',
    applies: ({ kind }) => kind === 'continuum',
    advanced: true,
    help: 'Damage and rupture from the stresses alone, with no effect on them (Amorim 2012).',
  }),
});

export type HybridOptions = z.output<typeof hybridSchema>;
export type YieldControl = z.output<typeof yieldControlSchema>;
export type Enrichment = z.output<typeof enrichmentSchema>;
export type DamageEstimate = z.output<typeof damageEstimateSchema>;
