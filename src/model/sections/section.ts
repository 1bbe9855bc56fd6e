import { z } from 'zod';
import { parameter } from '../parameter';
import type { SpaceInfo } from '../spaces';
import { memberParameters } from './member';
import { plateParameters } from './plate';

export const THEORIES = {
  truss: { label: 'Truss', kind: 'frame' },
  'euler-bernoulli': { label: 'Euler-Bernoulli beam', kind: 'frame' },
  timoshenko: { label: 'Timoshenko beam', kind: 'frame' },
  'reissner-mindlin': { label: 'Reissner-Mindlin', kind: 'plate' },
  kirchhoff: { label: 'Kirchhoff', kind: 'plate' },
} as const;

export type Theory = keyof typeof THEORIES;

const isStructure = ({ kind }: SpaceInfo): boolean => kind !== 'continuum';

/** What plates and frames add to a section. */
export const structuralParameters = {
  theory: parameter(z.enum(Object.keys(THEORIES) as Theory[]).optional(), {
    label: 'Theory',
    choices: Object.fromEntries(Object.entries(THEORIES).map(([key, { label }]) => [key, label])),
    applies: isStructure,
    offers: (theory, { kind }) => THEORIES[theory as Theory].kind === kind,
    help: 'Left out: Reissner-Mindlin for a plate, Euler-Bernoulli for a member with a shape, a truss for one with only an area.',
  }),
  ...memberParameters,
  ...plateParameters,
  layers: parameter(z.int().min(2).max(200).optional(), {
    label: 'Layers',
    applies: isStructure,
    advanced: true,
    help: 'Points through the depth at which the laws are followed. Left out, 12 in a plate and 24 in a member.',
  }),
};

interface Keys extends z.output<z.ZodObject<typeof structuralParameters>> {
  readonly material: string;
}

export const memberTheory = ({ theory, shape }: Keys): Theory => theory ?? (shape ? 'euler-bernoulli' : 'truss');

/** The section's own material, then those of its parts, each with its key path. */
export const materialsIn = (section: Keys): { material: string; path: (string | number)[] }[] => [
  { material: section.material, path: ['material'] },
  ...(['bars', 'plies', 'reinforcement'] as const).flatMap((key) =>
    (section[key] ?? []).map(({ material }, i) => ({ material, path: [key, i, 'material'] })),
  ),
];
