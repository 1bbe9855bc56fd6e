import type { MaterialParameters } from '../../model/material';
import { Elasticity, type Continuum } from './continuum';
import { IsotropicDamage } from './damage/isotropic-damage';
import { LinearMaterial } from './elastic';
import type { Material } from './material';

type Law = MaterialParameters['law'];
type ParametersOf = { [L in Law]: Extract<MaterialParameters, { law: L }> };

const LAWS: { [L in Law]: (parameters: ParametersOf[L], continuum: Continuum) => Material } = {
  elastic: ({ E, nu }, continuum) => {
    const { components, matrix } = new Elasticity(continuum, E, nu);
    return new LinearMaterial(components, matrix);
  },
  'isotropic-damage': (parameters, continuum) => new IsotropicDamage(parameters, continuum),
};

export function createMaterial<L extends Law>(
  parameters: ParametersOf[L] & { law: L },
  continuum: Continuum,
): Material {
  return LAWS[parameters.law](parameters, continuum);
}
