import type { Model } from '../../model/model';
import { BoundarySystem } from './bem/system';
import { elementFreeSystem } from './efg/element-free';
import { femSystem } from './fem/system';
import { EnrichedSystem } from './gfem/enriched-system';
import { hybridSystem } from './hybrid';
import type { Specimen } from './specimen';
import { smoothedSystem } from './spim/smoothed-points';
import type { Loading, System } from './system';

/** Each method makes a system that will go through these loadings, or refuses the model. */
export const METHODS: Record<Model['method']['type'], (specimen: Specimen, loadings: readonly Loading[]) => System> = {
  fem: femSystem,
  gfem: (specimen, loadings) => new EnrichedSystem(specimen, loadings),
  efg: elementFreeSystem,
  spim: smoothedSystem,
  hybrid: hybridSystem,
  bem: (specimen, loadings) => new BoundarySystem(specimen, loadings),
};
