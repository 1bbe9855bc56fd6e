import { DamageCurve, LEAST_INTEGRITY } from './damage-curve';

/** 1 − D and dD/dκ, by how far κ is beyond the start of damage. */
interface Evolution {
  integrity(beyond: number): number;
  slope(beyond: number): number;
}

/** The ratio of the strains at which the dissipation is tabulated, the first of them over a typical one, and their count. */
const [RATIO, FIRST, ENTRIES] = [1.02, 1e-6, 1400];

/** Where a test that holds at `low` stops holding, going up, if it does. */
export function endOf(holds: (x: number) => boolean, low: number): number {
  for (; holds(1.1 * low); low *= 1.1) if (low > 1e3) return Infinity;
  let high = 1.1 * low;
  for (let i = 0; i < 60; i++) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** A curve whose dissipation has no closed form, and is interpolated by cubics in a table. */
class SmoothCurve extends DamageCurve {
  private readonly stations: Float64Array;
  private readonly rates: Float64Array;
  private readonly table = new Float64Array(ENTRIES);

  constructor(
    E: number,
    threshold: number,
    peakStrain: number,
    private readonly start: number,
    private readonly law: Evolution,
  ) {
    super(E, threshold, peakStrain, true);
    const rate = (beyond: number): number => (E * (start + beyond) ** 2 * law.slope(beyond)) / 2;
    const stations = (this.stations = this.table.map((_, i) => (start || peakStrain) * FIRST * RATIO ** i));
    const rates = (this.rates = stations.map(rate));
    const { table } = this;
    table[0] = this.earlyDissipation(stations[0]);
    for (let i = 1; i < ENTRIES; i++) {
      const middle = rate((stations[i - 1] + stations[i]) / 2);
      table[i] = table[i - 1] + ((stations[i] - stations[i - 1]) * (rates[i - 1] + 4 * middle + rates[i])) / 6;
    }
  }

  evaluate(kappa: number): void {
    const { stations, rates, table, law } = this;
    const beyond = Math.max(0, kappa - this.start);
    const [integrity, slope] = [law.integrity(beyond), law.slope(beyond)];
    this.integrity = Math.max(integrity, LEAST_INTEGRITY);
    this.slope = integrity > LEAST_INTEGRITY ? slope : 0;
    const i = Math.min(Math.floor(Math.log(beyond / stations[0]) / Math.log(RATIO)), ENTRIES - 2);
    if (i < 0) {
      this.dissipated = this.earlyDissipation(beyond);
      this.dissipationRate = (this.E * this.start ** 2 * slope) / 2;
      return;
    }
    const h = stations[i + 1] - stations[i];
    const t = Math.min((beyond - stations[i]) / h, 1);
    const rise = table[i + 1] - table[i];
    this.dissipated = table[i] + t * t * (3 - 2 * t) * rise + h * t * (1 - t) * ((1 - t) * rates[i] - t * rates[i + 1]);
    this.dissipationRate =
      (6 * t * (1 - t) * rise) / h + (1 - t) * (1 - 3 * t) * rates[i] + t * (3 * t - 2) * rates[i + 1];
  }

  /** Before the table starts, κ has hardly grown. */
  private earlyDissipation(beyond: number): number {
    return (this.E * this.start ** 2 * (1 - this.law.integrity(beyond))) / 2;
  }
}

/** 1 − D = 1/(1 + (d/scale)ᵏ), in a form that cannot overflow. */
function powerLaw(scale: number, k: number): Evolution {
  const integrity = (d: number): number => 1 / (1 + (d / scale) ** k);
  return { integrity, slope: (d) => d && (k * integrity(d)) / (d * (1 + (scale / d) ** k)) };
}

/** Carreira and Chu (1985), who have no elastic range. Below the threshold, D is lost in rounding. */
export function carreiraChu(E: number, peakStrain: number, k: number): DamageCurve {
  const threshold = peakStrain * Math.max(FIRST, (1e-12 * (k - 1)) ** (1 / k));
  return new SmoothCurve(E, threshold, peakStrain, 0, powerLaw(peakStrain * (k - 1) ** (1 / k), k));
}

function afterElastic(E: number, f: number, law: Evolution): DamageCurve {
  const start = f / E;
  const rises = (kappa: number): boolean => law.integrity(kappa - start) > kappa * law.slope(kappa - start);
  return new SmoothCurve(E, start, rises(start) ? endOf(rises, start) : start, start, law);
}

// Equations E.12 and E.16 to E.20 of Penna (2011), the first two with their misprints corrected.
export const pituba = (E: number, f: number, alpha: number, beta: number): DamageCurve => {
  const integrity = (d: number): number => (1 + alpha) / (alpha + Math.exp(beta * d));
  return afterElastic(E, f, { integrity, slope: (d) => (beta * integrity(d)) / (1 + alpha * Math.exp(-beta * d)) });
};

export const carol = (E: number, f: number, beta: number): DamageCurve => {
  const integrity = (d: number): number => (1 + (E * d) / f) ** -beta;
  return afterElastic(E, f, { integrity, slope: (d) => (beta * integrity(d)) / (f / E + d) });
};

export const laBorderie = (E: number, f: number, A: number, B: number): DamageCurve =>
  afterElastic(E, f, powerLaw(A ** (-1 / B), B));

export const pijaudierCabotHuerta = (E: number, f: number, beta: number, alpha: number): DamageCurve => {
  const integrity = (d: number): number => 1 / (1 + d * (beta + alpha * d));
  return afterElastic(E, f, { integrity, slope: (d) => (beta + 2 * alpha * d) * integrity(d) ** 2 });
};
