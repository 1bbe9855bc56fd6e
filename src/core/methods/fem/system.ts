import type { ErrorEstimate } from '../../results/estimate';
import { AssembledSystem } from '../assembly/assembled-system';
import type { Specimen } from '../specimen';
import type { Loading, System } from '../system';
import { EquilibriumSystem } from './equilibrium/system';
import { estimateError } from './estimation';
import { finiteElements } from './finite-elements';

class DisplacementSystem extends AssembledSystem {
  estimate(): ErrorEstimate {
    return estimateError(this.body);
  }
}

/** Finite elements of a continuum, which can tell their own error. */
export function continuumSystem(specimen: Specimen, loadings: readonly Loading[]): System {
  const degree = specimen.model.method.fem?.equilibriumDegree;
  return degree === undefined
    ? new DisplacementSystem(specimen, finiteElements(specimen), loadings)
    : new EquilibriumSystem(specimen, degree);
}
