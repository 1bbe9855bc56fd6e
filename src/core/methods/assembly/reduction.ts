import { entryIndex, listAt, type Pattern } from '../../linalg/sparse';
import type { Constraints } from './constraints';

/** The passage between all the unknowns u and the free ones x, where u = T x + λ û. */
export class Reduction {
  /** û */
  readonly imposed: Float64Array;
  /** The unknown that each x is. */
  readonly free: Int32Array;
  /** The pattern of Tᵀ K T. */
  readonly pattern: Pattern;
  /** The entries of T in the rows of dependent unknowns. */
  private readonly ties: { unknown: number; equation: number; coefficient: number }[] = [];
  /** Where each entry of K goes if its row and column are both free, else −1; and where the others go. */
  private readonly targets: Int32Array;
  /** The x of each unknown, or −1. */
  private readonly equations: Int32Array;
  private readonly starts: Int32Array;
  private readonly shares: { from: number; row: number; column: number; coefficient: number; to: number }[] = [];

  constructor({ size, dependents }: Constraints, full: Pattern) {
    this.imposed = new Float64Array(size);
    this.starts = full.starts;
    const equations = (this.equations = new Int32Array(size));
    let count = 0;
    for (let i = 0; i < size; i++) equations[i] = dependents.has(i) ? -1 : count++;
    this.free = Int32Array.from(equations.keys()).filter((i) => equations[i] >= 0);

    const termsOf = (i: number): [number, number][] => [...(dependents.get(i)?.form ?? [[i, 1]])];
    for (const [unknown, { form, imposed }] of dependents) {
      this.imposed[unknown] = imposed;
      for (const [free, coefficient] of form) {
        this.ties.push({ unknown, equation: equations[free], coefficient });
        for (const other of listAt(full, unknown)) {
          for (const [column, weight] of termsOf(other)) {
            const share = { coefficient: coefficient * weight, to: 0 };
            this.shares.push({
              ...share,
              from: entryIndex(full, unknown, other),
              row: equations[free],
              column: equations[column],
            });
            if (equations[other] >= 0)
              this.shares.push({
                ...share,
                from: entryIndex(full, other, unknown),
                row: equations[column],
                column: equations[free],
              });
          }
        }
      }
    }
    this.targets = new Int32Array(full.items.length).fill(-1);
    this.pattern = this.reducePattern(full, equations);
    for (const share of this.shares) share.to = entryIndex(this.pattern, share.row, share.column);
  }

  get hasTies(): boolean {
    return this.ties.length > 0;
  }

  /** u += T x */
  addExpanded(x: Float64Array, u: Float64Array): void {
    const { free } = this;
    for (let e = 0; e < free.length; e++) u[free[e]] += x[e];
    for (const { unknown, equation, coefficient } of this.ties) u[unknown] += coefficient * x[equation];
  }

  /** Tᵀ f */
  reduce(f: Float64Array, reduced: Float64Array = new Float64Array(this.free.length)): Float64Array {
    const { free } = this;
    for (let e = 0; e < free.length; e++) reduced[e] = f[free[e]];
    for (const { unknown, equation, coefficient } of this.ties) reduced[equation] += coefficient * f[unknown];
    return reduced;
  }

  /** Tᵀ K T. If only some `rows` of K can differ from the last time, it may return the only ones that do in the result. */
  reduceMatrix(K: Float64Array, reduced: Float64Array, rows?: readonly number[]): number[] | undefined {
    const { targets, starts, equations } = this;
    if (rows && !this.shares.length) {
      for (const row of rows)
        for (let k = starts[row]; k < starts[row + 1]; k++) if (targets[k] >= 0) reduced[targets[k]] = K[k];
      return rows.map((row) => equations[row]).filter((equation) => equation >= 0);
    }
    if (this.shares.length) reduced.fill(0);
    for (let k = 0; k < targets.length; k++) if (targets[k] >= 0) reduced[targets[k]] = K[k];
    for (const { from, to, coefficient } of this.shares) reduced[to] += coefficient * K[from];
    return undefined;
  }

  private reducePattern(full: Pattern, equations: Int32Array): Pattern {
    const added = new Map<number, Set<number>>();
    for (const { row, column } of this.shares) added.set(row, (added.get(row) ?? new Set<number>()).add(column));
    const pattern = {
      starts: new Int32Array(this.free.length + 1),
      items: new Int32Array(full.items.length + this.shares.length),
    };
    const { starts, items } = pattern;
    let count = 0;
    this.free.forEach((unknown, row) => {
      const extra = added.get(row);
      for (let k = full.starts[unknown]; k < full.starts[unknown + 1]; k++) {
        const column = equations[full.items[k]];
        if (column < 0) continue;
        extra?.delete(column);
        this.targets[k] = count;
        items[count++] = column;
      }
      for (const column of extra ?? []) items[count++] = column;
      starts[row + 1] = count;
      if (!extra?.size) return;
      listAt(pattern, row).sort();
      for (let k = full.starts[unknown]; k < full.starts[unknown + 1]; k++) {
        if (this.targets[k] >= 0) this.targets[k] = entryIndex(pattern, row, equations[full.items[k]]);
      }
    });
    return { starts, items: items.subarray(0, count) };
  }
}
