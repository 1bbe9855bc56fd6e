import { InputError } from '../../../model/problem';
import type { Space } from '../../../model/spaces';

/**
 * How strains follow from the unknowns. A group of points has some shape functions, with `fields` unknowns each. At a
 * point each function has `channels` numbers, usually its derivatives. Summing unknowns times channels gives the
 * gradient g (channel c of field f at channels × f + c), and the strain is L g.
 */
export interface Kinematics {
  readonly fields: number;
  readonly channels: number;
  /** L, by rows. */
  readonly operator: Float64Array;
  /** For large displacements: where each ∂uᵢ/∂xⱼ is in g, by rows of three, or −1 if it is zero. */
  readonly slots?: readonly number[];
}

/** One part of a strain component: a field's channel, times a coefficient that is 1 if left out. */
type Term = readonly [field: number, channel: number, coefficient?: number];

export function defineKinematics(
  fields: number,
  channels: number,
  components: readonly (readonly Term[])[],
  slots?: readonly number[],
): Kinematics {
  const operator = new Float64Array(components.length * fields * channels);
  components.forEach((terms, row) => {
    for (const [field, channel, coefficient = 1] of terms)
      operator[(row * fields + field) * channels + channel] += coefficient;
  });
  return { fields, channels, operator, slots };
}

/** The strain ∂uᵢ/∂xⱼ + ∂uⱼ/∂xᵢ, or half of it where i = j. */
const strain = (i: number, j: number): Term[] => (i === j ? [[i, i]] : [[i, j], [j, i]]); // prettier-ignore

const PLANE_SLOTS = [0, 1, -1, 2, 3, -1, -1, -1, -1];
const RING_SLOTS = [0, 1, -1, 3, 4, -1, -1, -1, 2];
const SOLID_SLOTS = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** The third field is the rotation φ, and the third channel the shape function itself. See MICROPOLAR_COMPONENTS. */
const MICROPOLAR: Term[][] = [[[1, 0], [0, 1, -1], [2, 2, -2]], [[2, 0]], [[2, 1]]]; // prettier-ignore

export const SMALL_STRAIN = {
  'plane-stress': defineKinematics(2, 2, [strain(0, 0), strain(1, 1), strain(0, 1)], PLANE_SLOTS),
  'plane-strain': defineKinematics(2, 2, [strain(0, 0), strain(1, 1), [], strain(0, 1)], PLANE_SLOTS),
  // The third channel is the shape function over the radius.
  axisymmetric: defineKinematics(2, 3, [strain(0, 0), strain(1, 1), [[0, 2]], strain(0, 1)], RING_SLOTS),
  solid: defineKinematics(
    3,
    3,
    [strain(0, 0), strain(1, 1), strain(2, 2), strain(0, 1), strain(0, 2), strain(1, 2)],
    SOLID_SLOTS,
  ),
  'micropolar-plane-stress': defineKinematics(3, 3, [strain(0, 0), strain(1, 1), strain(0, 1), ...MICROPOLAR]),
  'micropolar-plane-strain': defineKinematics(3, 3, [strain(0, 0), strain(1, 1), [], strain(0, 1), ...MICROPOLAR]),
} satisfies Partial<Record<Space, Kinematics>>;

/** Those of a continuum. */
export function smallStrain(space: Space): Kinematics {
  if (space in SMALL_STRAIN) return SMALL_STRAIN[space as keyof typeof SMALL_STRAIN];
  throw new InputError(['method', 'type'], 'this method is for continua, and takes no plate or frame. Use "fem".');
}
