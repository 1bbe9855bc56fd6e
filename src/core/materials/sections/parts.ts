import { isLinearised } from '../../../model/defaults';
import type { MaterialParameters } from '../../../model/material';
import type { Model } from '../../../model/model';
import { InputError } from '../../../model/problem';
import { createMaterial } from '..';
import type { Continuum } from '../continuum';
import { LinearMaterial } from '../elastic';
import type { Material } from '../material';

/** What a material has per volume, such as its density. */
export type PerVolume = (material: MaterialParameters) => number;

export const shearModulus = ({ E, nu }: MaterialParameters): number => E / (2 * (1 + nu));

/** The law of a part of a section. A linear analysis takes only its initial stiffness. */
export function partLaw(model: Model, name: string, continuum: Continuum): Material {
  const law = createMaterial(model.materials[name], continuum);
  if (isLinearised(model)) return new LinearMaterial(law.components, law.elasticity);
  if (law.problem) throw new InputError(['materials', name, ...law.problem.path], law.problem.message);
  return law;
}

/**
 * Positions and weights across an interval: two Gauss points in each of some equal strips. They give the elastic
 * stiffness exactly, and the plastic moment too where the neutral axis is between two strips.
 */
export function pointsAcross(from: number, to: number, strips: number): [at: number, weight: number][] {
  const half = (to - from) / strips / 2;
  return Array.from({ length: 2 * strips }, (_, k) => [
    from + half * (2 * (k >> 1) + 1 + (k % 2 ? 1 : -1) / Math.sqrt(3)),
    half,
  ]);
}
