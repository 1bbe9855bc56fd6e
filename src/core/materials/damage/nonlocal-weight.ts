import type { NonlocalParameters } from '../../../model/laws/damage';

export interface NonlocalWeight {
  /** Beyond this distance the weight is taken as zero. */
  readonly reach: number;
  /** The largest element side that resolves it: about the standard deviation along a line, and a third. */
  readonly resolution: number;
  /** From the square of a distance within reach. */
  at(square: number): number;
}

export function nonlocalWeight({ weight, radius, k = 2 }: NonlocalParameters): NonlocalWeight {
  if (weight === 'bell')
    return { reach: radius, resolution: radius / 2, at: (square) => (1 - square / (radius * radius)) ** 2 };
  // At three of its lengths the Gaussian has fallen to 10⁻⁴.
  const length = radius / k;
  return {
    reach: Math.min(radius, 3 * length),
    resolution: Math.min(radius / 2, length),
    at: (square) => Math.exp(-square / (length * length)),
  };
}
