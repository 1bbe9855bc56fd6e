import { hasFractureEnergy, type SofteningParameters } from '../../../model/laws/softening';
import { BandSoftening } from './crack-band';
import { DamageCurve } from './damage-curve';
import { Polyline } from './polyline';

class ExponentialCurve extends DamageCurve {
  constructor(
    E: number,
    private readonly f: number,
    private readonly alpha: number,
    private readonly beta: number,
  ) {
    super(E, f / E, f / E, alpha * beta > 0);
  }

  evaluate(kappa: number): void {
    const { f, alpha, beta, threshold } = this;
    const d = kappa - threshold;
    // A curve that hardens must not overflow.
    const change = Math.expm1(Math.min(-beta * d, 100));
    const work = f * (threshold / 2 + (1 - alpha) * d + alpha * (beta ? -change / beta : d));
    this.record(kappa, f * (1 + alpha * change), -f * alpha * beta * (1 + change), work);
  }
}

class PiecewiseCurve extends DamageCurve {
  private readonly line: Polyline;

  constructor(E: number, f: number, points: readonly (readonly [number, number])[]) {
    const line = new Polyline([[0, 0], [f / E, f], ...points.map(([strain, share]) => [strain, f * share] as const)]); // prettier-ignore
    super(E, f / E, f / E, line.steepest > 0);
    this.line = line;
  }

  evaluate(kappa: number): void {
    const { line } = this;
    this.record(kappa, line.value(kappa), line.slope(kappa), line.area(kappa));
  }
}

/** Where a test that holds at `low` stops holding, going up, if it does. */
function endOf(holds: (x: number) => boolean, low: number): number {
  for (; holds(1.1 * low); low *= 1.1) if (low > 1e3) return Infinity;
  let high = 1.1 * low;
  for (let i = 0; i < 60; i++) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** Mazars (1984). With A > 1 the formula can leave 0 ≤ D ≤ 1 at both ends, so only the part between is used. */
class MazarsCurve extends DamageCurve {
  private readonly end: number;

  constructor(
    E: number,
    private readonly f: number,
    private readonly A: number,
    private readonly B: number,
  ) {
    const integrity = (kappa: number): number => ((1 - A) * f) / (E * kappa) + A * Math.exp(-B * (kappa - f / E));
    const start = A * B < ((A - 1) * E) / f ? endOf((kappa) => integrity(kappa) >= 1, f / E) : f / E;
    super(E, start, Math.max(start, 1 / B), A > 0);
    this.end = A > 1 ? endOf((kappa) => integrity(kappa) > 0, start) : Infinity;
  }

  evaluate(kappa: number): void {
    const { E, f, A, B, threshold, end } = this;
    const work = (E * threshold * threshold) / 2 + this.primitive(Math.min(kappa, end)) - this.primitive(threshold);
    if (kappa >= end) return this.record(kappa, 0, 0, work);
    const decay = A * E * Math.exp(-B * (kappa - f / E));
    this.record(kappa, (1 - A) * f + kappa * decay, (1 - B * kappa) * decay, work);
  }

  private primitive(kappa: number): number {
    const { E, f, A, B } = this;
    return (1 - A) * f * kappa - (A * E * (B * kappa + 1) * Math.exp(-B * (kappa - f / E))) / (B * B);
  }
}

/** The ratio of the strains at which the dissipation is tabulated, the first of them over the peak's, and their count. */
const [RATIO, FIRST, ENTRIES] = [1.02, 1e-6, 1400];

/** Carreira and Chu (1985). Its dissipation has no closed form, and is interpolated by cubics in a table. */
class PolynomialCurve extends DamageCurve {
  private readonly strains = Float64Array.from({ length: ENTRIES }, (_, i) => this.peakStrain * FIRST * RATIO ** i);
  private readonly rates = new Float64Array(ENTRIES);
  private readonly table = new Float64Array(ENTRIES);

  constructor(
    E: number,
    peakStrain: number,
    private readonly k: number,
  ) {
    // Below the threshold, D is lost in rounding.
    super(E, peakStrain * Math.max(FIRST, (1e-12 * (k - 1)) ** (1 / k)), peakStrain, true);
    const { strains, rates, table } = this;
    for (let i = 0; i < ENTRIES; i++) {
      rates[i] = this.rate(strains[i]);
      if (!i) continue;
      const middle = this.rate((strains[i - 1] + strains[i]) / 2);
      table[i] = table[i - 1] + ((strains[i] - strains[i - 1]) * (rates[i - 1] + 4 * middle + rates[i])) / 6;
    }
  }

  evaluate(kappa: number): void {
    const { strains, rates, table, k } = this;
    const x = kappa / this.peakStrain;
    const integrity = (k - 1) / (k - 1 + x ** k);
    this.record(kappa, this.E * kappa * integrity, this.E * integrity * (1 - k * (1 - integrity)), 0);
    const i = Math.max(0, Math.min(Math.floor(Math.log(x / FIRST) / Math.log(RATIO)), ENTRIES - 2));
    const h = strains[i + 1] - strains[i];
    const t = Math.min((kappa - strains[i]) / h, 1);
    this.dissipated =
      table[i] +
      t * t * (3 - 2 * t) * (table[i + 1] - table[i]) +
      h * t * (1 - t) * ((1 - t) * rates[i] - t * rates[i + 1]);
  }

  /** ½ E κ² dD/dκ */
  private rate(kappa: number): number {
    const { k } = this;
    const power = (kappa / this.peakStrain) ** k;
    return (this.E * kappa * k) / (2 * (1 + power / (k - 1)) * (1 + (k - 1) / power));
  }
}

/** A curve for the stiffness E and the strength f. `share` is that of a crack band's energy which it stands for. */
export function createDamageCurve(curve: SofteningParameters, E: number, f: number, share = 1): DamageCurve {
  if (hasFractureEnergy(curve)) return new BandSoftening(curve, E, f, share);
  switch (curve.type) {
    case 'exponential-strain':
      return new ExponentialCurve(E, f, curve.alpha, curve.beta);
    case 'linear-strain':
      return new PiecewiseCurve(E, f, [[curve.ultimateStrain, 0]]);
    case 'bilinear-strain':
      return new PiecewiseCurve(E, f, [[curve.kinkStrain, curve.kinkStress], [curve.ultimateStrain, curve.residual]]); // prettier-ignore
    case 'table-strain':
      return new PiecewiseCurve(E, f, curve.points);
    case 'mazars':
      return new MazarsCurve(E, f, curve.A, curve.B);
    case 'carreira-chu':
      return new PolynomialCurve(E, curve.peakStrain, 1 / (1 - f / (E * curve.peakStrain)));
    case 'polynomial':
      return new PolynomialCurve(E, (curve.exponent * f) / ((curve.exponent - 1) * E), curve.exponent);
  }
}
