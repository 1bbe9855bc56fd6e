import { spaceOf, type Space } from './spaces';

/** Whether the body lies in the plane and moves only across it, as a plate and a grillage do. */
export const bendsAlongZ = (model: { readonly space: Space }): boolean => !spaceOf(model).unknowns.includes('ux');
