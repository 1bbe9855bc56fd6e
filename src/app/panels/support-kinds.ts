import { DISPLACEMENTS, type Support } from '../../model/conditions';
import type { Model } from '../../model/model';
import { spaceOf } from '../../model/spaces';
import { convert } from '../../model/units';
import { figureOf } from '../editor/place-figure';

/** The usual supports, as the values that each stands for. */
export interface SupportKind {
  readonly label: string;
  readonly values: Partial<Support>;
  /** The keys of its form. */
  readonly keys: readonly string[];
}

export const SUPPORT_KEYS = [...DISPLACEMENTS, 'symmetry', 'angle', 'spring'];

/** Those that suit a support's place and the model's space. */
export function supportKinds(model: Model, { on }: Support): Record<string, SupportKind> {
  const { unknowns } = spaceOf(model);
  const { curves } = figureOf(model, on);
  const isPoint = !curves.length;
  // A spring starts out across its edge.
  const axis = curves.length && curves.every(({ a, b }) => Math.abs(b[1] - a[1]) > Math.abs(b[0] - a[0])) ? 0 : 1;
  const stiffness = Number(convert(10_000, 'forcePerLength', 'N-mm', model.units).toPrecision(1));
  const rollers = (['uy', 'ux', 'uz'] as const).filter((field) => unknowns.includes(field));
  return {
    fixed: {
      label: isPoint ? 'Pin' : 'Clamp',
      values: Object.fromEntries(unknowns.map((field) => [field, 0])),
      keys: unknowns,
    },
    ...Object.fromEntries(
      rollers.map((field) => [field, { label: `Roller, holds ${field[1]}`, values: { [field]: 0 }, keys: unknowns }]),
    ),
    inclined: { label: 'Inclined roller', values: { uy: 0, angle: 30 }, keys: ['angle', ...unknowns] },
    symmetry: { label: 'Symmetry', values: { symmetry: true }, keys: [] },
    spring: {
      label: 'Spring',
      values: { spring: unknowns.map((_, k) => (k === axis ? stiffness : 0)) as Support['spring'] },
      keys: ['spring', 'angle', ...unknowns],
    },
  };
}

export function kindOf(support: Support): string {
  const held = DISPLACEMENTS.filter((field) => support[field] !== undefined);
  if (support.symmetry) return 'symmetry';
  if (support.spring) return 'spring';
  return support.angle !== undefined ? 'inclined' : held.length > 1 ? 'fixed' : held[0];
}
