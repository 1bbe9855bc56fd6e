import { InputError } from '../../../model/problem';
import { DenseFront } from '../../linalg/dense-front';
import { cliquePattern, entryIndex, invertLists, packLists, type Pattern } from '../../linalg/sparse';
import { SparseSolver, TooLargeError } from '../../linalg/sparse-solver';
import { Constraints } from '../assembly/constraints';
import { Reduction } from '../assembly/reduction';
import type { Body } from './body';
import { gather, type PartMatrix } from './part';

/**
 * The share of each pivot by which the matrix is shifted, so that it is regular in spite of spurious modes. Where stresses
 * remain among the unknowns it is quasi-definite then, and needs no pivoting, but the shift has to be larger.
 */
const SHIFT = { definite: 1e-12, indefinite: 1e-9 };

/** A part with its own unknowns first. */
interface Front {
  /** The place of each among the part's. */
  readonly order: number[];
  readonly unknowns: number[];
  readonly inner: number;
  targets?: Int32Array;
  source?: PartMatrix;
  dense?: DenseFront;
}

function patternOf(fronts: readonly Front[], matrices: readonly PartMatrix[], size: number): Pattern {
  const cliques = cliquePattern(
    packLists(
      fronts.flatMap(({ unknowns, inner }, p) => (matrices[p] instanceof Float64Array ? [unknowns.slice(inner)] : [])),
    ),
    size,
  );
  if (matrices.every((matrix) => matrix instanceof Float64Array)) return cliques;
  const rows = Array.from(
    { length: size },
    (_, i) => new Set(cliques.items.subarray(cliques.starts[i], cliques.starts[i + 1])),
  );
  matrices.forEach((matrix, p) => {
    const { unknowns } = fronts[p];
    if (!(matrix instanceof Float64Array)) matrix.forEach((i, j) => rows[unknowns[i]].add(unknowns[j]));
  });
  return invertLists(packLists(rows.map((row) => [...row])), size);
}

/** Factorises the shifted matrix of some parts: each dense part by itself as far as it can, and the rest as a sparse one. */
export class Condensation {
  private readonly fronts: Front[];
  private readonly pattern: Pattern;
  private readonly reduction: Reduction;
  private readonly solver: SparseSolver | undefined;
  private readonly shifts: Float64Array;

  constructor(
    private readonly body: Body,
    constraints: Constraints,
  ) {
    const { parts, scales, numbering: { size, kinds } } = body; // prettier-ignore
    const users = new Int32Array(size);
    for (const { unknowns } of parts) for (const unknown of unknowns) users[unknown]++;
    for (const [unknown, { form }] of constraints.dependents)
      for (const tied of [unknown, ...form.keys()]) users[tied] += 2;
    const matrices = parts.map((part) => part.matrix('initial'));
    const outer = new Constraints(size);
    for (const [unknown, dependent] of constraints.dependents) outer.dependents.set(unknown, dependent);
    this.fronts = parts.map(({ unknowns }, p) => {
      const isInner = (a: number): boolean => matrices[p] instanceof Float64Array && users[unknowns[a]] === 1;
      const inner = [...unknowns.keys()].filter(isInner);
      const order = [...inner, ...[...unknowns.keys()].filter((a) => !isInner(a))];
      for (const a of inner) outer.dependents.set(unknowns[a], { form: new Map(), imposed: 0, source: 0 });
      return { order, unknowns: order.map((a) => unknowns[a]), inner: inner.length };
    });
    this.pattern = patternOf(this.fronts, matrices, size);
    this.reduction = new Reduction(outer, this.pattern);
    const shift = kinds.includes('stress') ? SHIFT.indefinite : SHIFT.definite;
    this.shifts = scales.map((scale, i) => (kinds[i] === 'stress' ? -shift : shift) * scale ** 2);
    const isLinear = !body.histories.length;
    try {
      if (this.reduction.free.length)
        this.solver = new SparseSolver(this.reduction.pattern, { symmetric: isLinear, incremental: !isLinear });
    } catch (error) {
      if (!(error instanceof TooLargeError)) throw error;
      throw new InputError(
        ['method', 'hybrid'],
        `makes too large a system: ${error.message}. Use larger elements or a lower degree.`,
      );
    }
  }

  /** Returns the number of negative pivots. */
  factorise(matrices: readonly PartMatrix[]): number {
    const { pattern, reduction, solver, shifts } = this;
    const values = new Float64Array(pattern.items.length);
    let negatives = 0;
    this.fronts.forEach((front, p) => {
      const [matrix, { unknowns, inner }] = [matrices[p], front];
      if (!(matrix instanceof Float64Array))
        return matrix.forEach((i, j, value) => (values[entryIndex(pattern, unknowns[i], unknowns[j])] += value));
      const dense = (front.source === matrix && front.dense) || this.eliminate(front, matrix);
      [front.source, front.dense] = [matrix, dense];
      negatives += dense.negatives;
      const kept = unknowns.length - inner;
      const targets = (front.targets ??= new Int32Array(kept * kept).map((_, k) =>
        entryIndex(pattern, unknowns[inner + Math.floor(k / kept)], unknowns[inner + (k % kept)]),
      ));
      for (let i = 0, at = 0; i < kept; i++)
        for (let j = 0; j < kept; j++) values[targets[at++]] += dense.remainder(inner + i, inner + j);
    });
    if (!solver) return negatives;
    reduction.reduceMatrix(values, solver.values);
    reduction.free.forEach((unknown, e) => (solver.values[entryIndex(reduction.pattern, e, e)] += shifts[unknown]));
    return negatives + solver.factorise();
  }

  /** The unknowns for forces on all of them, with those that the constraints hold at zero. It spoils the forces. */
  solve(forces: Float64Array): Float64Array {
    const { fronts, reduction } = this;
    const carried = fronts.map(({ dense, unknowns, inner }) => {
      if (!inner) return undefined;
      const own = gather(forces, unknowns).fill(0, inner);
      dense?.forward(own);
      for (let a = inner; a < own.length; a++) forces[unknowns[a]] += own[a];
      return own;
    });
    const [x, z] = [reduction.reduce(forces), new Float64Array(this.body.z.length)];
    this.solver?.solve(x);
    reduction.addExpanded(x, z);
    fronts.forEach(({ dense, unknowns, inner }, p) => {
      const own = carried[p];
      if (!own) return;
      for (let a = inner; a < own.length; a++) own[a] = z[unknowns[a]];
      dense?.backward(own);
      for (let a = 0; a < inner; a++) z[unknowns[a]] = own[a];
    });
    return z;
  }

  private eliminate({ order, unknowns, inner }: Front, matrix: Float64Array): DenseFront {
    const n = order.length;
    const [sorted, scales] = [new Float64Array(n * n), gather(this.body.scales, unknowns)];
    let isSymmetric = true;
    for (let i = 0; i < n; i++) {
      for (let j = 0, row = n * order[i]; j < n; j++) sorted[n * i + j] = matrix[row + order[j]];
      for (let j = 0; j < i && isSymmetric && this.body.histories.length; j++)
        isSymmetric = Math.abs(sorted[n * i + j] - sorted[n * j + i]) <= 1e-11 * scales[i] * scales[j];
      if (i < inner) sorted[n * i + i] += this.shifts[unknowns[i]];
    }
    return new DenseFront(sorted, n, inner, isSymmetric);
  }
}
