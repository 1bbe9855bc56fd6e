import type { Model } from '../../model/model';
import { femSystem } from './fem/system';
import type { Specimen } from './specimen';
import type { Loading, System } from './system';

type MethodType = Model['method']['type'];

/** It makes a system that will go through these loadings, or refuses the model. */
type Method = (specimen: Specimen, loadings: readonly Loading[]) => System;

const constructing =
  (Made: new (...args: Parameters<Method>) => System): Method =>
  (specimen, loadings) =>
    new Made(specimen, loadings);

const LOADERS: Record<MethodType, () => Promise<Method>> = {
  fem: async () => femSystem,
  gfem: async () => constructing((await import('./gfem/enriched-system')).EnrichedSystem),
  efg: async () => (await import('./efg/element-free')).elementFreeSystem,
  spim: async () => (await import('./spim/smoothed-points')).smoothedSystem,
  hybrid: async () => (await import('./hybrid')).hybridSystem,
  bem: async () => constructing((await import('./bem/system')).BoundarySystem),
};

const loaded = new Map<MethodType, Method>([['fem', femSystem]]);

/** Fetches the code of some methods, or of all. A run can start only once its method's is there. */
export async function loadMethods(types = Object.keys(LOADERS) as MethodType[]): Promise<void> {
  await Promise.all(types.map(async (type) => loaded.set(type, await LOADERS[type]())));
}

export function systemOf(specimen: Specimen, loadings: readonly Loading[]): System {
  const { type } = specimen.model.method;
  const method = loaded.get(type);
  if (!method) throw new Error(`the method "${type}" has not been loaded`);
  return method(specimen, loadings);
}
