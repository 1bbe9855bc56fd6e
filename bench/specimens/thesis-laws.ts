// The materials of Penna (2011), from the parameters as that thesis gives them.

interface Elastic {
  readonly E: number;
  readonly nu: number;
}

/** exp(α, β, κ₀), lin(κ₀, κu), poly(fe, κ₀, Ẽ), or a bilinear (κ₀, κcr, κu) with its kink at half the strength. */
type VolumetricCurve = Partial<Record<'exp' | 'lin' | 'poly' | 'bilinear', number[]>>;

export const band = (elastic: Elastic, ft: number, Gf: number): object => ({
  ...elastic,
  law: 'isotropic-damage',
  ft,
  softening: { type: 'exponential', Gf },
});

/** Rotating smeared cracks with a fixed band width, and Carreira and Chu's curve in compression. */
export const booneIngraffea = (
  elastic: Elastic,
  ft: number,
  Gf: number,
  length: number,
  [fc, peakStrain]: number[],
  shearRetention = 0,
): object => ({
  ...elastic,
  law: 'smeared-crack',
  coupling: 'square-root',
  ft,
  softening: { type: 'boone-ingraffea', Gf, length },
  compression: { type: 'carreira-chu', fc, peakStrain },
  shearRetention,
});

export const carreiraChu = (law: object, peakStrain: number): object => ({
  ...law,
  softening: { type: 'carreira-chu', peakStrain },
});

export function volumetric(
  { E, nu }: Elastic,
  tension: VolumetricCurve,
  compression?: VolumetricCurve,
  trace = 'in-plane',
): object {
  /** The trace for a unit of uniaxial strain. */
  const c = trace === 'in-plane' ? 1 - nu : 1 - 2 * nu;
  const uniaxial = ({ exp, lin, poly, bilinear = [] }: VolumetricCurve): [strength: number, curve: object] => {
    if (exp) return [(E * exp[2]) / c, { type: 'exponential-strain', alpha: exp[0], beta: exp[1] * c }];
    if (lin) return [(E * lin[0]) / c, { type: 'linear-strain', ultimateStrain: lin[1] / c }];
    if (poly) return [(poly[0] * E) / (poly[2] * c), { type: 'carreira-chu', peakStrain: poly[1] / c }];
    const [start, kinkStrain, ultimateStrain] = bilinear.map((strain) => strain / c);
    return [E * start, { type: 'bilinear-strain', kinkStrain, kinkStress: 0.5, ultimateStrain }];
  };
  const [ft, softening] = uniaxial(tension);
  const [fc, crushing] = compression ? uniaxial(compression) : [];
  return { law: 'volumetric-damage', E, nu, ft, softening, trace, compression: crushing && { ...crushing, fc } };
}
