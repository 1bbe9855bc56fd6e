import type { Criterion } from './criterion';
import { mohrCoulomb } from './mohr-coulomb';

/** σ₁ − σ₃ ≤ Y: the planes of Mohr-Coulomb without friction, with twice the cohesion as the strength. */
export const tresca = ({ fy }: { fy: number }): Criterion => ({
  ...mohrCoulomb({ c: fy / 2, phi: 0 }),
  strength: fy,
  omega: 1,
});
