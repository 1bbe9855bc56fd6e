import { entryIndex, listAt, type Pattern } from '../../linalg/sparse';
import type { Constraints } from './constraints';

/** A dependent unknown that follows some free ones. */
interface Tied {
  readonly unknown: number;
  /** Its row of T. */
  readonly equations: Int32Array;
  readonly coefficients: Float64Array;
  /** Its row of K T. */
  columns: Int32Array;
  values: Float64Array;
}

/** The passage between all the unknowns u and the free ones x, where u = T x + λ û. */
export class Reduction {
  /** û */
  readonly imposed: Float64Array;
  /** The unknown that each x is. */
  readonly free: Int32Array;
  /** The pattern of Tᵀ K T. */
  readonly pattern: Pattern;
  private readonly tied = new Map<number, Tied>();
  /** The equations whose rows the ties add to, each with the tied unknowns that follow it and by how much. */
  private readonly followers = new Map<number, [Tied, number][]>();
  /** Where each entry of K goes if its row and column are both free, else −1. */
  private readonly targets: Int32Array;
  /** The x of each unknown, or −1. */
  private readonly equations: Int32Array;

  constructor(
    { size, dependents }: Constraints,
    private readonly full: Pattern,
  ) {
    const { tied, followers } = this;
    this.imposed = new Float64Array(size);
    const equations = (this.equations = new Int32Array(size));
    let count = 0;
    for (let i = 0; i < size; i++) equations[i] = dependents.has(i) ? -1 : count++;
    this.free = Int32Array.from(equations.keys()).filter((i) => equations[i] >= 0);

    const followersOf = (equation: number): [Tied, number][] => {
      const list = followers.get(equation) ?? [];
      followers.set(equation, list);
      return list;
    };
    for (const [unknown, { form, imposed }] of dependents) {
      this.imposed[unknown] = imposed;
      if (!form.size) continue;
      const own: Tied = {
        unknown,
        equations: Int32Array.from(form.keys(), (free) => equations[free]),
        coefficients: Float64Array.from(form.values()),
        columns: new Int32Array(0),
        values: new Float64Array(0),
      };
      tied.set(unknown, own);
      own.equations.forEach((equation, k) => followersOf(equation).push([own, own.coefficients[k]]));
      for (const other of listAt(full, unknown)) if (equations[other] >= 0) followersOf(equations[other]);
    }
    const seen = new Int32Array(count).fill(-1);
    for (const own of tied.values()) {
      own.columns = Int32Array.from(this.columnsOf(own.unknown, [], seen));
      own.values = new Float64Array(own.columns.length);
    }
    this.targets = new Int32Array(full.items.length).fill(-1);
    this.pattern = this.reducePattern(seen);
  }

  get hasTies(): boolean {
    return this.tied.size > 0;
  }

  /** u += T x */
  addExpanded(x: Float64Array, u: Float64Array): void {
    const { free } = this;
    for (let e = 0; e < free.length; e++) u[free[e]] += x[e];
    for (const { unknown, equations, coefficients } of this.tied.values())
      for (let k = 0; k < equations.length; k++) u[unknown] += coefficients[k] * x[equations[k]];
  }

  /** Tᵀ f */
  reduce(f: Float64Array, reduced: Float64Array = new Float64Array(this.free.length)): Float64Array {
    const { free } = this;
    for (let e = 0; e < free.length; e++) reduced[e] = f[free[e]];
    for (const { unknown, equations, coefficients } of this.tied.values())
      addSparse(reduced, f[unknown], equations, coefficients);
    return reduced;
  }

  /** Tᵀ K T. If only some `rows` of K can differ from the last time, it may return the only ones that do in the result. */
  reduceMatrix(K: Float64Array, reduced: Float64Array, rows?: readonly number[]): number[] | undefined {
    const { targets, equations, followers } = this;
    const { starts } = this.full;
    if (rows && (!this.hasTies || rows.every((row) => !this.tied.has(row) && !followers.has(equations[row])))) {
      for (const row of rows)
        for (let k = starts[row]; k < starts[row + 1]; k++) if (targets[k] >= 0) reduced[targets[k]] = K[k];
      return rows.map((row) => equations[row]).filter((equation) => equation >= 0);
    }
    for (let k = 0; k < targets.length; k++) if (targets[k] >= 0) reduced[targets[k]] = K[k];
    if (this.hasTies) this.reduceTiedRows(K, reduced);
    return undefined;
  }

  private reduceTiedRows(K: Float64Array, reduced: Float64Array): void {
    const { pattern, free } = this;
    const sum = new Float64Array(free.length);
    const take = (columns: Int32Array, values: Float64Array): void => {
      for (let k = 0; k < columns.length; k++) {
        values[k] = sum[columns[k]];
        sum[columns[k]] = 0;
      }
    };
    for (const { unknown, columns, values } of this.tied.values()) {
      this.addRow(K, unknown, sum);
      take(columns, values);
    }
    for (const [row, followers] of this.followers) {
      this.addRow(K, free[row], sum);
      for (const [{ columns, values }, coefficient] of followers) addSparse(sum, coefficient, columns, values);
      take(listAt(pattern, row), reduced.subarray(pattern.starts[row]));
    }
  }

  /** Adds a row of K T. */
  private addRow(K: Float64Array, unknown: number, sum: Float64Array): void {
    const { starts, items } = this.full;
    for (let k = starts[unknown]; k < starts[unknown + 1]; k++) {
      const column = this.equations[items[k]];
      const other = column < 0 ? this.tied.get(items[k]) : undefined;
      if (column >= 0) sum[column] += K[k];
      else if (other) addSparse(sum, K[k], other.equations, other.coefficients);
    }
  }

  /** Those of an unknown's row of K T, and of its followers' rows. `seen` marks them with the unknown. */
  private columnsOf(unknown: number, followers: readonly [Tied, number][], seen: Int32Array): number[] {
    const columns: number[] = [];
    const add = (column: number): void => {
      if (column >= 0 && seen[column] !== unknown) columns.push(column);
      if (column >= 0) seen[column] = unknown;
    };
    for (const other of listAt(this.full, unknown)) {
      add(this.equations[other]);
      this.tied.get(other)?.equations.forEach(add);
    }
    for (const [follower] of followers) follower.columns.forEach(add);
    return columns;
  }

  private reducePattern(seen: Int32Array): Pattern {
    const { full, equations, free, targets } = this;
    const wider = new Map(
      [...this.followers].map(([row, followers]) => [
        row,
        Int32Array.from(this.columnsOf(free[row], followers, seen)).sort(),
      ]),
    );
    const starts = new Int32Array(free.length + 1);
    const items = new Int32Array([...wider.values()].reduce((sum, { length }) => sum + length, full.items.length));
    let count = 0;
    free.forEach((unknown, row) => {
      const columns = wider.get(row);
      if (columns) items.set(columns, count);
      starts[row + 1] = count += columns?.length ?? 0;
      for (let k = full.starts[unknown]; k < full.starts[unknown + 1]; k++) {
        const column = equations[full.items[k]];
        if (column < 0) continue;
        targets[k] = columns ? entryIndex({ starts, items }, row, column) : count++;
        items[targets[k]] = column;
      }
      starts[row + 1] = count;
    });
    return { starts, items: items.subarray(0, count) };
  }
}

function addSparse(sum: Float64Array, factor: number, indices: Int32Array, values: Float64Array): void {
  for (let k = 0; k < indices.length; k++) sum[indices[k]] += factor * values[k];
}
