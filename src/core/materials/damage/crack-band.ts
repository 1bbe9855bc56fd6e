import type { SofteningParameters } from '../../../model/laws/softening';
import { formatNumber } from '../../../model/wording';
import type { CrackBand, PointSize } from '../material';
import { createTractionCurve, type TractionCurve } from './traction-curves';

/** A broken point keeps this share of its stiffness, so that the matrix stays regular. */
export const LEAST_INTEGRITY = 1e-8;

/** Bažant and Oh (1983): a crack's opening w is smeared over a band of width h, so that κ = t(w)/E + w/h. */
export class BandSoftening implements CrackBand {
  readonly widest: number;
  readonly curve: TractionCurve;
  /** What `evaluate` found: 1 − D, dD/dκ, the opening, and the energy per volume dissipated in uniaxial tension. */
  integrity = 1;
  slope = 0;
  opening = 0;
  dissipated = 0;

  constructor(
    private readonly parameters: SofteningParameters,
    private readonly E: number,
    ft: number,
  ) {
    this.curve = createTractionCurve(parameters, ft);
    this.widest = -E / this.curve.slope(0);
  }

  width(size: PointSize, direction: Float64Array): number {
    return this.parameters.bandWidth === 'projection' ? size.extent(direction) : size.bandWidth(direction);
  }

  /** Why a band of this width cannot be accepted, if it cannot. */
  refusal(h: number): string | undefined {
    if (h < this.widest) return undefined;
    return `a crack has reached an element that is ${formatNumber(h, 3)} wide, and its Gf allows less than ${formatNumber(this.widest, 3)}. Refine the mesh there`;
  }

  /** For κ beyond ft/E. */
  evaluate(kappa: number, width: number): void {
    const { curve, E } = this;
    const h = width < this.widest ? width : 0.99 * this.widest;
    // The function is convex and rising, so Newton's method falls to its root from this upper bound.
    let w = kappa * h;
    for (let i = 0; i < 100; i++) {
      const step = (curve.traction(w) / E + w / h - kappa) / (curve.slope(w) / E + 1 / h);
      w -= step;
      if (!(step > 1e-14 * kappa * h)) break;
    }
    const t = curve.traction(w);
    const falling = curve.slope(w);
    this.opening = w;
    this.integrity = Math.max(t / (E * kappa), LEAST_INTEGRITY);
    this.slope = this.integrity > LEAST_INTEGRITY ? (t / kappa - falling / (falling / E + 1 / h)) / (E * kappa) : 0;
    this.dissipated = (curve.work(w) - (t * w) / 2) / h;
  }
}
