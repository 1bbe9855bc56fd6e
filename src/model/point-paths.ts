type Components = Readonly<Partial<Record<string, number>>>;

/**
 * How one point of a material is loaded. One strain, the amplitude, drives it. A component that is named nowhere is
 * free of stress.
 */
export interface PointPath {
  /** These strains are the amplitude times their values. */
  readonly strain?: Components;
  /** If no strain is driven, the stress keeps these proportions, and the amplitude is the strain that works with it. */
  readonly stress?: Components;
  /** Stresses that are applied first, and held. */
  readonly confinement?: Components;
  /**
   * The amplitudes to go to in turn, as multiples of the one at which the stiffness has fallen by a tenth. Left out, the
   * path goes one way for as long as the curve has something to show.
   */
  readonly turns?: readonly number[];
}

export const POINT_PATHS = {
  tension: { label: 'Tension', stress: { xx: 1 } },
  compression: { label: 'Compression', stress: { xx: -1 } },
  shear: { label: 'Shear', strain: { xy: 1 } },
  'biaxial-tension': { label: 'Equal biaxial tension', stress: { xx: 1, yy: 1 } },
  'biaxial-compression': { label: 'Equal biaxial compression', stress: { xx: -1, yy: -1 } },
  'restrained-tension': { label: 'Tension with the sides held', strain: { xx: 1, yy: 0 } },
  cyclic: { label: 'Cycles of tension and compression', stress: { xx: 1 }, turns: [3, -2, 8, -4, 20, -6, 40] },
} satisfies Record<string, PointPath & { label: string }>;
