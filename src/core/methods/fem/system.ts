import { InputError } from '../../../model/problem';
import { spaceOf } from '../../../model/spaces';
import type { ErrorEstimate } from '../../results/estimate';
import { AssembledSystem } from '../assembly/assembled-system';
import type { Specimen } from '../specimen';
import type { Loading, System } from '../system';
import { EquilibriumSystem } from './equilibrium/system';
import { estimateError } from './estimation';
import { finiteElements } from './finite-elements';
import { frameElements } from '../assembly/frames/frame';
import { plateElements } from './plates/plate';

class DisplacementSystem extends AssembledSystem {
  estimate(): ErrorEstimate {
    return estimateError(this.body);
  }
}

function structuralSystem(specimen: Specimen, loadings: readonly Loading[]): System {
  const { model } = specimen;
  const { kind } = spaceOf(model);
  const refusal = `is for continua, and this is a ${kind}. Remove it.`;
  for (const [key, value] of Object.entries(model.method.fem ?? {}))
    if (value !== undefined) throw new InputError(['method', 'fem', key], refusal);
  if (model.analysis?.type === 'linear' && model.analysis.estimator)
    throw new InputError(['analysis', 'estimator'], refusal);
  return new AssembledSystem(specimen, (kind === 'plate' ? plateElements : frameElements)(specimen), loadings);
}

/** Finite elements. Those of a continuum can tell their own error. */
export function femSystem(specimen: Specimen, loadings: readonly Loading[]): System {
  if (spaceOf(specimen.model).kind !== 'continuum') return structuralSystem(specimen, loadings);
  // The estimates know neither couple stresses nor the forces of ties.
  if (spaceOf(specimen.model).isMicropolar || specimen.model.ties?.length)
    return new AssembledSystem(specimen, finiteElements(specimen), loadings);
  const degree = specimen.model.method.fem?.equilibriumDegree;
  return degree === undefined
    ? new DisplacementSystem(specimen, finiteElements(specimen), loadings)
    : new EquilibriumSystem(specimen, degree);
}
