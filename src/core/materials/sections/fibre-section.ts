import { MaterialPoint, type Material, type PointSize } from '../material';

/** A point of a cross-section that follows a law of its own. */
export interface Fibre {
  readonly law: Material;
  /** The name of its material. */
  readonly material: string;
  /** Its area, or in a plate its thickness. */
  readonly weight: number;
  /** Its y and z in the section. */
  readonly at: readonly [number, number];
  /** The law's strains for the section's, by rows. */
  readonly map: Float64Array;
}

/** A section whose fibres can be read. */
export interface Layered {
  readonly fibres: readonly Fibre[];
  /** Where each fibre's state starts within the section's. */
  readonly offsets: Int32Array;
  /** Of the last update, three numbers a fibre. */
  readonly fibreStresses: Float64Array;
}

export type SectionLaw = Material & { readonly layered?: Layered };

/** A section that has yielded right through keeps this share of its stiffness in the tangent, which stays regular. */
const LEAST_STIFFNESS = 1e-9;

/** Stress resultants as sums over fibres, whose sections stay plane. */
export class FibreSection implements SectionLaw, Layered {
  readonly layered = this;
  readonly stateSize: number;
  readonly elasticity: Float64Array;
  readonly outputs = [];
  readonly offsets: Int32Array;
  readonly fibreStresses: Float64Array;
  /** The entries of each fibre's map that are not zero. */
  private readonly entries: readonly { rows: Int32Array; columns: Int32Array; values: Float64Array }[];
  /** For each of the section's points, one of each size of law, working on the same state. */
  private readonly inner = new WeakMap<MaterialPoint, MaterialPoint[]>();

  /** `uncoupled` is an elastic stiffness for each component, such as that in shear, beside the fibres'. */
  constructor(
    readonly components: readonly string[],
    readonly fibres: readonly Fibre[],
    private readonly uncoupled: readonly number[],
  ) {
    const n = components.length;
    let size = 0;
    this.offsets = Int32Array.from(fibres, ({ law }) => (size += law.stateSize) - law.stateSize);
    this.stateSize = size;
    this.fibreStresses = new Float64Array(3 * fibres.length);
    this.entries = fibres.map(({ map }) => {
      const kept = Int32Array.from(map.keys()).filter((k) => map[k] !== 0);
      return {
        rows: kept.map((k) => k / n),
        columns: kept.map((k) => k % n),
        values: Float64Array.from(kept, (k) => map[k]),
      };
    });
    this.elasticity = new Float64Array(n * n);
    uncoupled.forEach((stiffness, i) => (this.elasticity[n * i + i] = stiffness));
    fibres.forEach(({ law }, f) => this.addCongruent(this.elasticity, f, law.elasticity, 0));
    for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) this.elasticity[n * i + j] = this.elasticity[n * j + i];
  }

  update(point: MaterialPoint): void {
    const { fibres, offsets, entries, fibreStresses } = this;
    const { strain, stress, stiffness, dissipationGradient, wanted } = point;
    const n = strain.length;
    const inner = this.inner.get(point) ?? this.pointsWithin(point);
    for (let i = 0; i < n; i++) {
      stress[i] = this.uncoupled[i] * strain[i];
      dissipationGradient[i] = 0;
    }
    if (wanted) stiffness.set(this.elasticity);
    point.inelastic = false;
    point.dissipation = point.storedExcess = 0;
    for (let f = 0; f < fibres.length; f++) {
      const { law, weight } = fibres[f];
      const { rows, columns, values } = entries[f];
      const m = law.components.length;
      const own = inner[m];
      for (let a = 0; a < m; a++) own.strain[a] = 0;
      for (let k = 0; k < rows.length; k++) own.strain[rows[k]] += values[k] * strain[columns[k]];
      own.at = point.at + offsets[f];
      own.wanted = wanted;
      own.failed = false;
      own.storedExcess = 0;
      own.fault = undefined;
      law.update(own);
      point.failed ||= own.failed;
      point.fault ??= own.fault;
      point.inelastic ||= own.inelastic;
      point.dissipation += weight * own.dissipation;
      point.storedExcess += weight * own.storedExcess;
      const dissipates = wanted === 'tangent' && own.dissipation > 0;
      for (let a = 0; a < m; a++) fibreStresses[3 * f + a] = own.stress[a];
      for (let k = 0; k < rows.length; k++) {
        stress[columns[k]] += weight * values[k] * own.stress[rows[k]];
        if (dissipates) dissipationGradient[columns[k]] += weight * values[k] * own.dissipationGradient[rows[k]];
      }
      if (wanted && own.inelastic) this.addCongruent(stiffness, f, own.stiffness, 1 - LEAST_STIFFNESS);
    }
    if (wanted) keepSymmetry(stiffness, this.elasticity, n);
  }

  /** sum += weight · mapᵀ (moduli − less · elasticity) map, for one fibre */
  private addCongruent(sum: Float64Array, f: number, moduli: Float64Array, less: number): void {
    const { law, weight } = this.fibres[f];
    const { rows, columns, values } = this.entries[f];
    const { elasticity } = law;
    const n = this.components.length;
    const m = law.components.length;
    for (let k = 0; k < rows.length; k++) {
      const left = weight * values[k];
      for (let l = 0; l < rows.length; l++) {
        const at = m * rows[k] + rows[l];
        sum[n * columns[k] + columns[l]] += left * (moduli[at] - less * elasticity[at]) * values[l];
      }
    }
  }

  private pointsWithin(point: MaterialPoint): MaterialPoint[] {
    // A crack in a fibre has no neighbours to take its direction from, so its band is the plain extent.
    const size: PointSize = { extent: (direction) => point.size.extent(direction) };
    const points = [0, 1, 2, 3].map((m) => new MaterialPoint(m, point.committed, point.trial, size));
    this.inner.set(point, points);
    return points;
  }
}

/** Makes entries that differ only by rounding equal, so that the solver can work on half of the matrix. */
export function keepSymmetry(matrix: Float64Array, scale: Float64Array, n: number): void {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const gap = matrix[n * i + j] - matrix[n * j + i];
      if (gap * gap <= 1e-24 * scale[n * i + i] * scale[n * j + j]) matrix[n * i + j] = matrix[n * j + i];
    }
  }
}
