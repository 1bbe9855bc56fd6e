import type { EfgOptions } from '../../../model/meshfree-options';

/** A weight and its derivative, for r from 0 to 1. */
export interface Weight {
  value(r: number): number;
  slope(r: number): number;
}

const SHARPNESS = 1 / 0.3 ** 2;

export const WEIGHTS: Record<NonNullable<EfgOptions['weight']>, Weight> = {
  cubic: {
    value: (r) => (r <= 0.5 ? 2 / 3 - 4 * r * r * (1 - r) : (4 / 3) * (1 - r) * (1 - r) * (1 - r)),
    slope: (r) => (r <= 0.5 ? r * (12 * r - 8) : -4 * (1 - r) * (1 - r)),
  },
  // The quartics are factored, since their sums of powers cancel near the rim.
  quartic: {
    value: (r) => (1 - r) * (1 - r) * (1 - r) * (1 + 3 * r),
    slope: (r) => -12 * r * (1 - r) * (1 - r),
  },
  'alternative-quartic': {
    value: (r) => (1 - r) * (1 - r) * (2 / 3 + r * (4 / 3 - 2.5 * r)),
    slope: (r) => r * (1 - r) * (10 * r - 9),
  },
  // Lowered, so that it ends at zero.
  exponential: {
    value: (r) => Math.exp(-SHARPNESS * r * r) - Math.exp(-SHARPNESS),
    slope: (r) => -2 * SHARPNESS * r * Math.exp(-SHARPNESS * r * r),
  },
};
