import { dot } from '../vector';
import { Basis, combine, type Operator } from './basis';
import { symmetricEigenpairs, type Eigenpair } from './jacobi';

/** The largest eigenvalues of an operator that is symmetric in the metric of `known`, apart from the known vectors. */
export interface Search {
  readonly operator: Operator;
  readonly known: Basis;
  readonly wanted: number;
  /** Of the eigenvalues, relatively. */
  readonly tolerance: number;
  /** A random vector in the operator's range, or nothing if the known ones span that. */
  start(): Float64Array | undefined;
}

export type Estimate = Eigenpair & { readonly converged: boolean };

const DEPENDENT = 1e-11;

/** Lanczos's method with full reorthogonalisation. It may find only one of a repeated eigenvalue. */
export function lanczos({ operator, known, wanted, tolerance, start }: Search): Estimate[] {
  const basis = new Basis(known.metric, known);
  const first = known.vectors.length;
  const x = start();
  if (!x || !basis.add(x, DEPENDENT)) return [];
  const [alphas, betas]: number[][] = [[], []];
  const most = 4 * wanted + 100;
  for (let m = 1, nextCheck = wanted + 2; ; m++) {
    const y = operator(basis.vectors[first + m - 1]);
    alphas.push(dot(y, basis.images[first + m - 1]));
    const beta = basis.add(y, DEPENDENT);
    betas.push(beta);
    if (beta && m < Math.min(nextCheck, most)) continue;
    nextCheck = m + 2 + Math.floor(m / 6);
    const T = alphas.map((alpha, i) =>
      Float64Array.from(alphas, (_, j) => (i === j ? alpha : Math.abs(i - j) === 1 ? betas[Math.min(i, j)] : 0)),
    );
    const pairs = symmetricEigenpairs(T).slice(0, wanted);
    const hasConverged = ({ value, vector }: Eigenpair): boolean =>
      Math.abs(beta * vector[m - 1]) <= tolerance * Math.abs(value);
    if (beta && m < most && !pairs.every(hasConverged)) continue;
    const own = basis.vectors.slice(first);
    return pairs.map((pair) => ({
      value: pair.value,
      vector: combine(own, pair.vector),
      converged: hasConverged(pair),
    }));
  }
}

const MOST_SWEEPS = 5000;

/** Iterates `width` vectors together, and keeps the `count` largest. */
function iterateBlock({ operator, known, tolerance, start }: Search, width: number, count: number): Estimate[] {
  let block = Array.from({ length: width }, start).filter((x) => x !== undefined);
  let before: number[] = [];
  for (let sweep = 1; ; sweep++) {
    const basis = new Basis(known.metric, known);
    block = block.filter((x) => basis.add(x, DEPENDENT));
    if (!block.length) return [];
    const images = basis.images.slice(known.vectors.length);
    const mapped = block.map(operator);
    const projected = block.map((_, i) =>
      Float64Array.from(block, (_, j) => dot(images[Math.min(i, j)], mapped[Math.max(i, j)])),
    );
    const pairs = symmetricEigenpairs(projected);
    block = pairs.map(({ vector }) => combine(mapped, vector));
    const estimates = pairs.slice(0, count).map(({ value }, i) => ({
      value,
      vector: block[i],
      converged: Math.abs(value - before[i]) <= tolerance * Math.abs(value),
    }));
    if (sweep === MOST_SWEEPS || estimates.every(({ converged }) => converged)) return estimates;
    before = pairs.map(({ value }) => value);
  }
}

/** Bathe's subspace iteration. */
export const subspaceIteration = (search: Search): Estimate[] =>
  iterateBlock(search, Math.max(2 * search.wanted, search.wanted + 8), search.wanted);

/** One vector at a time, with its Rayleigh quotient. */
export const inverseIteration = (search: Search): Estimate[] => iterateBlock(search, 1, 1);
