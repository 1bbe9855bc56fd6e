import type { SofteningParameters } from '../../../model/laws/softening';

/** The stress that a crack carries at an opening w. It is convex and never rises. */
export interface TractionCurve {
  traction(w: number): number;
  slope(w: number): number;
  /** The area under the curve up to w. */
  work(w: number): number;
}

function exponential(ft: number, Gf: number): TractionCurve {
  const wf = Gf / ft;
  return {
    traction: (w) => ft * Math.exp(-w / wf),
    slope: (w) => (-ft / wf) * Math.exp(-w / wf),
    work: (w) => -Gf * Math.expm1(-w / wf),
  };
}

function linear(ft: number, Gf: number): TractionCurve {
  const wc = (2 * Gf) / ft;
  return {
    traction: (w) => ft * Math.max(0, 1 - w / wc),
    slope: (w) => (w < wc ? -ft / wc : 0),
    work: (w) => (w < wc ? ft * w * (1 - w / (2 * wc)) : Gf),
  };
}

export const createTractionCurve = ({ type, Gf }: SofteningParameters, ft: number): TractionCurve =>
  ({ exponential, linear })[type](ft, Gf);
