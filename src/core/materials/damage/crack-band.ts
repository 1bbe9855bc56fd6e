import type { OpeningParameters } from '../../../model/laws/softening';
import { formatNumber } from '../../../model/wording';
import { bandOf, type Band, type CrackBand, type PointSize } from '../material';
import { DamageCurve } from './damage-curve';
import { SlantedCurve } from './slanted-curve';
import { createTractionCurve, type TractionCurve } from './traction-curves';

/** Bažant and Oh (1983): a crack's opening w is smeared over a band of width h, so that κ = t(w)/E + w/h. */
export class BandSoftening extends DamageCurve implements CrackBand {
  readonly widest: number;
  readonly curve: TractionCurve;
  private readonly slanted: SlantedCurve;

  /** `share` is that of the band's energy which this mechanism stands for. */
  constructor(
    private readonly parameters: OpeningParameters,
    E: number,
    private readonly strength: number,
    private readonly share = 1,
  ) {
    const { type, length } = parameters;
    super(E, strength / E, strength / E, length !== undefined);
    this.curve = createTractionCurve(parameters, strength);
    this.slanted = new SlantedCurve(this.curve);
    const limit = type === 'boone-ingraffea' ? (length ? Infinity : 2) : 1;
    this.widest = (share * limit * E) / this.curve.steepest;
  }

  /** Why the fixed width cannot be accepted, if it cannot. */
  get lengthRefusal(): string | undefined {
    const { length = 0 } = this.parameters;
    if (length < this.widest) return undefined;
    return `must be less than ${formatNumber(this.widest, 3)} for this fracture energy, but is ${formatNumber(length)}.`;
  }

  bandOf(size: PointSize, direction: Float64Array): Band {
    const isPlain = this.parameters.bandWidth === 'projection' || this.dependsOnMesh;
    return isPlain ? { width: size.extent(direction), slant: 0 } : bandOf(size, direction);
  }

  /** Why an element of this width cannot be accepted, if it cannot. */
  refusal(h: number): string | undefined {
    if (h < this.widest || this.dependsOnMesh) return undefined;
    return `a crack has reached an element that is ${formatNumber(h, 3)} wide, and its Gf allows less than ${formatNumber(this.widest, 3)}. Refine the mesh there`;
  }

  evaluate(kappa: number, width: number, slant: number): void {
    const { E, parameters } = this;
    const h = (parameters.length ?? (width < this.widest ? width : 0.99 * this.widest)) / this.share;
    if (parameters.type === 'boone-ingraffea') return this.booneIngraffea(kappa, h);
    const curve = slant ? this.slanted.set(slant, h * this.threshold) : this.curve;
    // The function rises, and Newton's method is kept between bounds of its root.
    let low = 0;
    let high = kappa * h;
    let w = high;
    for (let i = 0; i < 100; i++) {
      const excess = curve.traction(w) / E + w / h - kappa;
      const step = excess / (curve.slope(w) / E + 1 / h);
      if (!(Math.abs(step) > 1e-14 * kappa * h)) break;
      if (excess > 0) high = w;
      else low = w;
      w = w - step >= low && w - step <= high ? w - step : (low + high) / 2;
    }
    const t = curve.traction(w);
    const falling = curve.slope(w);
    this.record(kappa, t, falling / (falling / E + 1 / h), curve.work(w) / h + (t * t) / (2 * E));
  }

  /** As published, with a fixed length, the curve leaves the energy before its peak out of Gf. */
  private booneIngraffea(kappa: number, h: number): void {
    const { strength, threshold } = this;
    const elastic = (strength * threshold) / 2;
    const tail = this.curve.energy / h - (this.dependsOnMesh ? 0 : elastic);
    const left = Math.exp((-strength * (kappa - threshold)) / tail);
    this.record(kappa, strength * left, (-strength * strength * left) / tail, elastic + tail * (1 - left));
  }
}
