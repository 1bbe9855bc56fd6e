import { z } from 'zod';
import { parameter, positive } from '../parameter';

const modulus = (label: string, symbol: string, initial: number): typeof positive =>
  parameter(positive, { label, symbol, unit: 'stress', initial });
const optional = (
  schema: z.ZodNumber,
  label: string,
  symbol: string,
  blank: string,
  unit?: 'stress',
): z.ZodOptional<z.ZodNumber> => parameter(schema.optional(), { label, symbol, unit, blank, advanced: true });
const ratio = z.number().gt(-1).lt(1);

export const fibreAngle = parameter(z.number().min(-360).max(360).optional(), {
  label: 'Direction of the fibres (°)',
  blank: '0',
  help: 'Of axis 1 of an orthotropic material, anticlockwise from x, in degrees. That of a ply adds to that of its material.',
});

export const orthotropic = parameter(
  z
    .strictObject({
      E2: modulus('Modulus across the fibres', 'E₂', 10_000),
      G12: modulus('Shear modulus in the plane', 'G₁₂', 5000),
      angle: fibreAngle,
      E3: optional(positive, 'Modulus along z', 'E₃', 'as E₂', 'stress'),
      G13: optional(positive, 'Shear modulus along the fibres and z', 'G₁₃', 'as G₁₂', 'stress'),
      G23: optional(positive, 'Shear modulus across the fibres and z', 'G₂₃', 'E₂/(2 + 2ν₂₃)', 'stress'),
      nu13: optional(ratio, 'Contraction along z, pulled along 1', 'ν₁₃', 'as ν'),
      nu23: optional(ratio, 'Contraction along z, pulled along 2', 'ν₂₃', 'as ν'),
    })
    .optional(),
  {
    label: 'Orthotropy',
    blank: 'none',
    advanced: true,
    applies: ({ kind }) => kind !== 'frame',
    help: 'For a ply of fibres, or wood. E is then the modulus along the fibres, and ν the contraction across them.',
  },
);

export type Orthotropy = NonNullable<z.output<typeof orthotropic>>;

export const hasOwnAxes = <T extends object>(material: T | undefined): material is T & { orthotropic: Orthotropy } =>
  material !== undefined && 'orthotropic' in material && material.orthotropic !== undefined;

/** The compliance in the material's own axes: its normal block by rows, and its shears 12, 13 and 23. */
export function ownCompliance(E: number, nu: number, given: Orthotropy): { normal: number[][]; shear: number[] } {
  const { E2, G12, E3 = E2, G13 = G12, nu13 = nu, nu23 = nu, G23 = E2 / (2 + 2 * nu23) } = given;
  return {
    normal: [[1 / E, -nu / E, -nu13 / E], [-nu / E, 1 / E2, -nu23 / E2], [-nu13 / E, -nu23 / E2, 1 / E3]], // prettier-ignore
    shear: [1 / G12, 1 / G13, 1 / G23],
  };
}

/** The refinement of a law's schema: every strain must store energy. */
export function checkOrthotropy(
  { E, nu, orthotropic: given }: { E: number; nu: number; orthotropic?: Orthotropy },
  context: z.RefinementCtx,
): void {
  if (!given) return;
  const [[a, b, c], [, d, e], [, , f]] = ownCompliance(E, nu, given).normal;
  if (a * d > b * b && a * (d * f - e * e) - b * (b * f - c * e) + c * (b * e - c * d) > 0) return;
  const message =
    "these Poisson's ratios are too large for these moduli: some strain would store no energy. Each νᵢⱼ must be well below √(Eᵢ/Eⱼ).";
  context.addIssue({ code: 'custom', path: ['orthotropic'], message });
}
