import type { PlasticParametersOf } from '../../../model/laws/plasticity';
import { formatNumber } from '../../../model/wording';
import { meanOf, radiusOf, triple, type Criterion, type SmoothCriterion, type Triple } from './criterion';

type Parameters = PlasticParametersOf<'ottosen'>;
type Constants = readonly [a: number, b: number, c1: number, c2: number];

/** Ottosen (1977), for ft/fc of 0.08, 0.10 and 0.12. */
const TABLE = [
  [1.8076, 4.0962, 14.4863, 0.9914],
  [1.2759, 3.1962, 11.7365, 0.9801],
  [0.9218, 2.5969, 9.911, 0.9647],
];
/** At c₂ = 1 the section is a triangle, with corners that have no normal. */
const SHARPEST = 0.99999;

function constantsOf(calibration: Parameters['calibration']): Constants {
  if (calibration.type === 'dahl') {
    const x = calibration.grade / 100;
    const at = (square: number, linear: number, constant: number): number => (square * x + linear) * x + constant;
    return [at(-1.6, 3.49, 0.73), at(-0.19, 0.41, 3.13), at(0.46, -0.97, 11.89), at(-0.02, 0.04, 0.974)];
  }
  const k = calibration.ratio;
  if (calibration.type === 'ceb') {
    const c2 = Math.min(1 - 6.8 * (k - 0.07) ** 2, SHARPEST);
    return [1 / (9 * k ** 1.4), 1 / (3.7 * k ** 1.1), 1 / (0.7 * k ** 0.9), c2];
  }
  const [row, share] = k < 0.1 ? [0, (k - 0.08) / 0.02] : [1, (k - 0.1) / 0.02];
  const [a, b, c1, c2] = TABLE[row].map((value, i) => value + share * (TABLE[row + 1][i] - value));
  return [a, b, c1, c2];
}

export function ottosen({ fc, calibration }: Parameters): Criterion {
  const surface = ottosenSurface(fc, constantsOf(calibration));
  if (calibration.type !== 'ceb' || (calibration.ratio >= 0.08 && calibration.ratio <= 0.12)) return surface;
  const reached = formatNumber(fc / surface.value(Float64Array.of(-1, 0, 0)), 3);
  const message = `the CEB formulas fit ratios from 0.08 to 0.12. At this one, uniaxial compression yields at ${reached}.`;
  return { ...surface, caution: { path: ['calibration', 'ratio'], message } };
}

/** f is the Y that solves a J₂/Y² + B/Y = 1, with B = Λ √J₂ + b I₁. */
export function ottosenSurface(strength: number, [a, b, c1, c2]: Constants): SmoothCriterion {
  /** Unit vectors of the deviatoric plane: along the stress, and across it. */
  const [e, t, gradientOfB] = [triple(), triple(), triple()];
  /** Λ/√2, against the cosine of three times the Lode angle. */
  const shape = (xi: number): number => Math.SQRT1_2 * c1 * Math.cos(Math.acos(c2 * xi) / 3);
  const cosineOf = (stress: Triple, radius: number): number => {
    const p = meanOf(stress);
    for (let i = 0; i < 3; i++) e[i] = radius ? (stress[i] - p) / radius : 0;
    return Math.max(-1, Math.min(1, 3 * Math.sqrt(6) * e[0] * e[1] * e[2]));
  };
  const root = (B: number, radius: number): number => Math.sqrt(B * B + 2 * a * radius * radius);

  return {
    strength,
    omega: 1,
    associated: true,
    value(stress) {
      const radius = radiusOf(stress);
      const B = shape(cosineOf(stress, radius)) * radius + 3 * b * meanOf(stress);
      return (B + root(B, radius)) / 2;
    },
    differentiate(stress, { n, m, curvature }) {
      const radius = radiusOf(stress);
      const xi = cosineOf(stress, radius);
      for (let i = 0; i < 3; i++) t[i] = (e[(i + 2) % 3] - e[(i + 1) % 3]) / Math.sqrt(3);
      // Primes are derivatives by the angle in the deviatoric plane, and u = acos(c₂ ξ)/3.
      const xi1 = 3 * Math.sqrt(6) * (t[0] * e[1] * e[2] + e[0] * t[1] * e[2] + e[0] * e[1] * t[2]);
      const sine = Math.sqrt(1 - (c2 * xi) ** 2);
      const u1 = (-c2 * xi1) / (3 * sine);
      const u2 = (3 * c2 * xi * (1 - u1 * u1)) / sine;
      const along = shape(xi);
      const byU = -Math.SQRT1_2 * c1 * Math.sin(Math.acos(c2 * xi) / 3);
      const bend = radius ? (along * (1 - u1 * u1) + byU * u2) / radius : 0;
      const B = along * radius + 3 * b * meanOf(stress);
      const W = root(B, radius);
      const f = (B + W) / 2;
      for (let i = 0; i < 3; i++) {
        gradientOfB[i] = along * e[i] + byU * u1 * t[i] + b;
        n[i] = m[i] = (f * gradientOfB[i] + a * radius * e[i]) / W;
      }
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++) {
          const cross = n[i] * gradientOfB[j] + gradientOfB[i] * n[j] - 2 * n[i] * n[j];
          curvature[3 * i + j] = (f * bend * t[i] * t[j] + (a * (i === j ? 2 : -1)) / 3 + cross) / W;
        }
      }
      return f;
    },
    apex: {
      pressure: 1 / (3 * b),
      dilatancy: 3 * b,
      // The largest of deviator · e/shape over the directions e of one sector, by golden sections.
      multiplierFor(deviator) {
        const radius = radiusOf(deviator);
        const own = Math.acos(cosineOf(deviator, radius)) / 3;
        let low = 0;
        let high = Math.PI / 3;
        let largest = 0;
        while (high - low > 1e-7) {
          const inner = 0.382 * (high - low);
          const left = Math.cos(low + inner - own) / shape(Math.cos(3 * (low + inner)));
          const right = Math.cos(high - inner - own) / shape(Math.cos(3 * (high - inner)));
          if (left < right) low += inner;
          else high -= inner;
          largest = Math.max(left, right);
        }
        return radius * largest;
      },
    },
  };
}
