import type { TractionCurve } from './traction-curves';

/** The largest principal strain of a slanted band, over its strain across the crack. */
export const excessOf = (slant: number): number => (1 + Math.sqrt(1 + slant * slant)) / 2;

/**
 * A band of constant strain that is slanted to its crack is sheared as it opens. Its principal strain is m times that
 * across the crack, so it carries m times the traction of its law, and cracks its neighbours too. This curve gives the
 * band as a whole the law's own: the traction is divided by m and the opening multiplied, which keeps the area. The
 * excess arises only as the opening overtakes the elastic stretch, and so does the correction: the strength stays.
 */
export class SlantedCurve {
  private share = 1;
  private stretch = 1;
  private elastic = 1;
  /** The part of the strength that is shed early. */
  private shed = 0;
  private readonly strength: number;

  constructor(private readonly curve: TractionCurve) {
    this.strength = curve.traction(0);
  }

  /** `elastic` is the band's stretch at its strength. */
  set(slant: number, elastic: number): this {
    const m = excessOf(slant);
    this.share = 1 / m;
    this.elastic = elastic;
    this.shed = this.strength * (1 - this.share);
    this.stretch = Math.max(1, m * (1 - (this.shed * elastic) / this.curve.energy));
    return this;
  }

  traction(w: number): number {
    return this.share * this.curve.traction(w / this.stretch) + this.shed * Math.exp(-w / this.elastic);
  }

  slope(w: number): number {
    const { share, stretch, shed, elastic } = this;
    return (share / stretch) * this.curve.slope(w / stretch) - (shed / elastic) * Math.exp(-w / elastic);
  }

  work(w: number): number {
    const { share, stretch, shed, elastic } = this;
    return share * stretch * this.curve.work(w / stretch) - shed * elastic * Math.expm1(-w / elastic);
  }
}
