import { solveDense } from '../../../linalg/dense';
import { compositeRule, orthonormalised, type Basis } from './basis';

/** Daubechies' filters of least phase with N vanishing moments, scaled to add up to 2. */
// prettier-ignore
const FILTERS = {
  5: [0.226418982583558, 0.853943542705029, 1.0243269442592, 0.195766961347809, -0.342656715382935, -0.0456011318835475, 0.109702658642134, -0.00882680010835826, -0.0177918701019542, 0.00471742793906788],
  10: [0.0377171575922414, 0.266122182793842, 0.745575071486467, 0.97362811073364, 0.397637741769017, -0.35333620179411, -0.27710987872097, 0.180127448533398, 0.131602987101064, -0.100966571196776, -0.0416592480876031, 0.0469698140973973, 0.00510043696781451, -0.0151790023358566, 0.00197332536496324, 0.00281768659019467, -0.00096994783985641, -0.000164709006090778, 0.000132354366851107, -1.87584156275004e-05],
} as const;
/** How many more translates than 2ʲ are kept: those that are largest on the interval. */
const OVERHANG = { 5: 4, 10: 6 } as const;
/** Of the tables, per unit. */
const SAMPLES = 1024;

/** The scaling function or its slope at dyadic points, from φ(x) = Σ hₖ φ(2x − k). */
function cascade(h: readonly number[], order: 0 | 1): Float64Array {
  const [last, gain] = [h.length - 1, 2 ** order];
  const inner = Array.from({ length: last - 1 }, (_, i) => i + 1);
  // An eigenvector, with one equation replaced by Σ φ(k) = 1 or Σ k φ′(k) = −1.
  const rows = inner.map((i) =>
    inner.map((j) => (i > 1 ? gain * (h[2 * i - j] ?? 0) - Number(i === j) : (-j) ** order)),
  );
  const table = new Float64Array(last * SAMPLES + 1);
  solveDense(rows, inner.map((i) => [Number(i === 1)])).forEach(([value], i) => (table[(i + 1) * SAMPLES] = value)); // prettier-ignore
  for (let step = SAMPLES / 2; step >= 1; step /= 2)
    for (let at = step; at < table.length; at += 2 * step)
      table[at] = gain * h.reduce((sum, tap, k) => sum + tap * (table[2 * at - k * SAMPLES] ?? 0), 0);
  return table;
}

/** Daubechies' scaling functions φ(2ʲt − k) of a level j, cut off at the ends of the interval. */
export function wavelets(moments: 5 | 10, level: number): Basis {
  const h = FILTERS[moments];
  const [tables, cells] = [[cascade(h, 0), cascade(h, 1)], 2 ** level]; // prettier-ignore
  const translate = (order: number, k: number, x: number): number => {
    const at = ((cells * (x + 1)) / 2 - k) * SAMPLES;
    const [below, table] = [Math.floor(at), tables[order]];
    return (cells / 2) ** order * ((below + 1 - at) * (table[below] ?? 0) + (at - below) * (table[below + 1] ?? 0));
  };
  const rule = compositeRule(512, 2);
  const shifts = Array.from({ length: cells + h.length - 2 }, (_, i) => i + 2 - h.length)
    .map((k) => ({ k, size: rule.reduce((sum, { xi: [x], weight }) => sum + weight * translate(0, k, x) ** 2, 0) }))
    .sort((a, b) => b.size - a.size)
    .slice(0, cells + OVERHANG[moments]);
  return orthonormalised({
    count: shifts.length,
    rule,
    sampling: compositeRule(4 * Math.max(cells, 4), 4),
    values: (x) => Float64Array.from(shifts, ({ k }) => translate(0, k, x)),
    slopes: (x) => Float64Array.from(shifts, ({ k }) => translate(1, k, x)),
  });
}
