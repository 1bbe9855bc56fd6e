import { isLinearised, usedMaterials } from './defaults';
import type { Formulation, HybridOptions } from './hybrid-options';
import { isPlastic } from './laws/plasticity';
import type { MaterialParameters } from './material';
import type { Model } from './model';
import { spaceOf } from './spaces';

export const hybridOptions = (model: Model): HybridOptions => model.method.hybrid ?? {};

/** The materials that are followed beyond their initial stiffness. */
export const inelasticMaterials = (model: Model): [string, MaterialParameters][] =>
  isLinearised(model) ? [] : usedMaterials(model).filter(([, { law }]) => law !== 'elastic');

export const isInelastic = (model: Model): boolean =>
  inelasticMaterials(model).length > 0 || (!isLinearised(model) && model.sections.some((each) => each.plasticity));

export function formulationOf(model: Model): Formulation {
  const { formulation, enrichment } = hybridOptions(model);
  const softens = inelasticMaterials(model).some(([, law]) => !isPlastic(law));
  const isPlane = model.space === 'plane-stress' || model.space === 'plane-strain';
  return formulation ?? (isPlane && (softens || enrichment) ? 'nodal-mixed' : 'hybrid-mixed');
}

export const isNodal = (model: Model): boolean => formulationOf(model).startsWith('nodal');

/** How the displacement is expanded across the body, if it is. Plies that yield are left to their shared section. */
export function theoryOf(model: Model): HybridOptions['theory'] {
  const { theory, order } = hybridOptions(model);
  if (spaceOf(model).kind === 'continuum')
    return model.space === 'solid' ? (theory ?? (order === undefined ? undefined : 'plate')) : undefined;
  const { sections } = model;
  const isLaminate = sections.length === 1 && sections[0].plies?.length && !sections[0].reinforcement?.length;
  const isPlain = !isLaminate || sections[0].theory || isInelastic(model);
  return model.space === 'plate' && (order !== undefined || !isPlain) ? 'plate' : undefined;
}
