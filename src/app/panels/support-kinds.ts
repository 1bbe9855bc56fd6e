import { DISPLACEMENTS, type Support } from '../../model/conditions';
import type { Model } from '../../model/model';
import { bendsAlongZ, spaceOf } from '../../model/spaces';
import { convert } from '../../model/units';
import { figureOf } from '../editor/place-figure';

/** The usual supports, as the values that each stands for. */
export interface SupportKind {
  readonly label: string;
  readonly values: Partial<Support>;
  /** The keys of its form. */
  readonly keys: readonly string[];
}

export const SUPPORT_KEYS = [...DISPLACEMENTS, 'symmetry', 'angle', 'spring', 'rotationSpring', 'hard'];

const zeros = (fields: readonly string[]): Partial<Support> => Object.fromEntries(fields.map((field) => [field, 0]));

function structuralKinds(model: Model, isPoint: boolean, stiffness: number): Record<string, SupportKind> {
  const { unknowns, kind } = spaceOf(model);
  const moves = unknowns.filter(([own]) => own === 'u');
  const isEdge = kind === 'plate' && !isPoint;
  const simple: Record<string, SupportKind> = bendsAlongZ(model)
    ? { uz: { label: isEdge ? 'Simple, soft' : 'Simple', values: { uz: 0 }, keys: unknowns } }
    : {
        pin: { label: 'Pin', values: zeros(moves), keys: unknowns },
        ...Object.fromEntries(
          moves.map((field) => [field, { label: `Roller, holds ${field[1]}`, values: { [field]: 0 }, keys: unknowns }]),
        ),
        inclined: { label: 'Inclined roller', values: { uy: 0, angle: 30 }, keys: ['angle', ...unknowns] },
      };
  return {
    fixed: { label: 'Clamp', values: zeros(unknowns), keys: unknowns },
    ...(isEdge && { hard: { label: 'Simple, hard', values: { uz: 0, hard: true }, keys: ['uz'] } }),
    ...simple,
    ...(isEdge && { symmetry: { label: 'Symmetry', values: { symmetry: true }, keys: [] } }),
    spring: {
      label: 'Spring',
      values: { spring: bendsAlongZ(model) ? [0, 0, stiffness] : [0, stiffness] },
      keys: ['spring', 'rotationSpring', 'angle', ...unknowns],
    },
  };
}

/** Those that suit a support's place and the model's space. */
export function supportKinds(model: Model, { on }: Support): Record<string, SupportKind> {
  const { unknowns } = spaceOf(model);
  const { curves } = figureOf(model, on);
  const isPoint = !curves.length;
  // A spring starts out across its edge.
  const axis = curves.length && curves.every(({ a, b }) => Math.abs(b[1] - a[1]) > Math.abs(b[0] - a[0])) ? 0 : 1;
  const stiffness = Number(convert(10_000, 'forcePerLength', 'N-mm', model.units).toPrecision(1));
  if (spaceOf(model).kind !== 'continuum') return structuralKinds(model, isPoint, stiffness);
  const rollers = (['uy', 'ux', 'uz'] as const).filter((field) => unknowns.includes(field));
  return {
    fixed: {
      label: isPoint ? 'Pin' : 'Clamp',
      // The rotation of a micropolar body stays free until it is given a value.
      values: zeros(rollers.toSorted()),
      keys: unknowns,
    },
    ...Object.fromEntries(
      rollers.map((field) => [field, { label: `Roller, holds ${field[1]}`, values: { [field]: 0 }, keys: unknowns }]),
    ),
    inclined: { label: 'Inclined roller', values: { uy: 0, angle: 30 }, keys: ['angle', ...unknowns] },
    symmetry: { label: 'Symmetry', values: { symmetry: true }, keys: [] },
    spring: {
      label: 'Spring',
      values: { spring: rollers.map((_, k) => (k === axis ? stiffness : 0)) as Support['spring'] },
      keys: ['spring', 'rotationSpring', 'angle', ...unknowns],
    },
  };
}

export function kindOf(model: Model, support: Support): string {
  const held = DISPLACEMENTS.filter((field) => support[field] !== undefined);
  if (support.symmetry) return 'symmetry';
  if (support.spring ?? support.rotationSpring) return 'spring';
  if (support.hard) return 'hard';
  const { kind, unknowns } = spaceOf(model);
  if (kind !== 'continuum' && support.angle === undefined && held.length < unknowns.length)
    return bendsAlongZ(model) ? 'uz' : held.filter(([own]) => own === 'u').length > 1 ? 'pin' : held[0];
  const moves = kind === 'continuum' ? held.filter(([own]) => own === 'u') : held;
  return support.angle !== undefined ? 'inclined' : moves.length > 1 ? 'fixed' : (moves[0] ?? 'fixed');
}
