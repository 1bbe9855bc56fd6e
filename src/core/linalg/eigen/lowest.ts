import { seededRandom } from '../random';
import { Basis, type Operator } from './basis';
import type { Eigenpair } from './jacobi';
import type { Estimate, Search } from './searches';

/** The eigenproblem A φ = λ B φ of two symmetric matrices. */
export interface Pencil {
  readonly size: number;
  readonly B: Operator;
  /** Whichever of the two is semidefinite. The eigenvectors are orthonormal in it. */
  readonly metric: Operator;
  /** At most 0, and such that A − shift · B is definite. */
  readonly shift: number;
  /** Factorises A − μ B, and returns the number of its negative pivots, which is that of the eigenvalues below μ. */
  factorise(mu: number): number;
  solve(b: Float64Array): void;
}

/** An eigenvalue of the inverse that is this much smaller than the largest has few digits until that is deflated. */
const RANGE = 1e-6;

/** A source of starting vectors for a search. */
export function randomStarts(size: number, operator: Operator, known: Basis): Search['start'] {
  const random = seededRandom(1);
  return () => {
    const x = Float64Array.from({ length: size }, () => random() - 0.5);
    return new Basis(known.metric, known).add(x, 1e-7) ? operator(x) : undefined;
  };
}

/**
 * The lowest eigenpairs above the shift: `count` of them, or all that there are. The count of negative pivots proves
 * that none below the last is missed; `missed` is the number that it shows and that the search could not find.
 */
export function lowestEigenpairs(
  pencil: Pencil,
  count: number,
  search: (search: Search) => Estimate[],
): { pairs: Eigenpair[]; missed: number } {
  const { shift } = pencil;
  const known = new Basis(pencil.metric);
  const found: Eigenpair[] = [];
  const operator: Operator = (x) => {
    const y = pencil.B(x);
    pencil.solve(y);
    return y;
  };
  const start = randomStarts(pencil.size, operator, known);
  let isExhausted = false;
  for (let target = count; ;) {
    pencil.factorise(shift);
    while (found.length < target && !isExhausted) {
      const estimates = search({ operator, known, wanted: target - found.length, tolerance: 1e-9, start });
      const before = found.length;
      for (const { value, vector, converged } of estimates) {
        if (!converged || !(value > RANGE * Math.abs(estimates[0].value))) break;
        // One more product clears the vector of whatever the metric cannot see.
        const clean = operator(vector);
        if (known.add(clean, 1e-8)) found.push({ value: shift + 1 / value, vector: clean });
      }
      if (estimates[0] && !estimates[0].converged && estimates[0].value > 0)
        return { pairs: [], missed: target - before };
      isExhausted = found.length === before;
    }
    const pairs = found.toSorted((a, b) => a.value - b.value).slice(0, count);
    if (!pairs.length) return { pairs, missed: 0 };
    const limit = (1 + 1e-5) * pairs[pairs.length - 1].value - shift / 10;
    const missed = pencil.factorise(limit) - found.filter(({ value }) => value < limit).length;
    if (missed <= 0 || isExhausted) return { pairs, missed: Math.max(0, missed) };
    target = found.length + missed;
  }
}
