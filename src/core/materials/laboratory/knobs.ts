import type { SofteningParameters } from '../../../model/laws/softening';

type Curve = SofteningParameters;

/** The same curve with its stresses and its strains multiplied by a factor. Its strength is the caller's to multiply. */
export function magnified<C extends Curve>(curve: C, factor: number): C {
  const own: Curve = curve;
  if ('Gf' in own) return curve;
  if (own.type === 'la-borderie' || own.type === 'pijaudier-cabot-huerta') return drawnOut(curve, factor, 0);
  const changes: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(own)) {
    if (key.endsWith('Strain') && typeof value === 'number') changes[key] = factor * value;
    if ((key === 'beta' || key === 'B') && typeof value === 'number') changes[key] = value / factor;
  }
  if (own.type === 'table-strain') changes.points = own.points.map(([strain, share]) => [factor * strain, share]);
  return { ...curve, ...changes };
}

/** The same curve with its softening drawn out by about a factor. `limit` is its strength over its stiffness. */
export function drawnOut<C extends Curve>(curve: C, factor: number, limit: number): C {
  const own: Curve = curve;
  const stretch = (strain: number): number => limit + factor * (strain - limit);
  // The area under Carreira and Chu's curve grows without bound as its exponent falls to 2.
  const exponent = (k: number): number => 2 + (k > 2 ? k - 2 : 1) / factor;
  switch (own.type) {
    case 'table':
      return { ...curve, points: own.points.map(([w, share]) => [factor * w, share]) };
    case 'table-strain':
      return { ...curve, points: own.points.map(([strain, share]) => [stretch(strain), share]) };
    case 'exponential-strain':
    case 'pituba':
      return { ...curve, beta: own.beta / factor };
    case 'mazars':
      return { ...curve, B: own.B / factor };
    case 'linear-strain':
      return { ...curve, ultimateStrain: stretch(own.ultimateStrain) };
    case 'bilinear-strain':
      return { ...curve, kinkStrain: stretch(own.kinkStrain), ultimateStrain: stretch(own.ultimateStrain) };
    case 'la-borderie':
      return { ...curve, factor: own.factor / factor ** own.exponent };
    case 'pijaudier-cabot-huerta':
      return { ...curve, linear: own.linear / factor, quadratic: own.quadratic / factor ** 2 };
    case 'polynomial':
    case 'carol':
      return { ...curve, exponent: exponent(own.exponent) };
    case 'carreira-chu':
      return { ...curve, peakStrain: limit / (1 - 1 / exponent(1 / (1 - limit / own.peakStrain))) };
    default:
      return { ...curve, Gf: factor * own.Gf };
  }
}
