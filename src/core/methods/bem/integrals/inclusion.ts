import type { Vector } from '../../../mesh/vectors';
import type { Kelvin } from './kelvin';
import type { Panel } from './panel';

/** A side of an inclusion. Its fields have a vector for each node and mode, one node after the other. */
export interface Face {
  readonly panel: Panel;
  readonly displacements: Float64Array;
  readonly tractions?: Float64Array;
}

/** What each mode does inside an inclusion. */
export interface Inside {
  displacements(position: Vector): readonly Vector[];
  /** The elastic strain that goes with tractions. */
  strains?(position: Vector): readonly ArrayLike<number>[];
}

/**
 * A piece of an endless body with initial strains sym ∇v, for some fields v, which are its modes. By the divergence
 * theorem, its volume integrals are those of T v over its sides. They contain the free term and are regular inside.
 * With tractions, v is instead a solution for a body force, and the inclusion stands for that force.
 */
export class Inclusion {
  constructor(
    private readonly kelvin: Kelvin,
    readonly count: number,
    readonly faces: readonly Face[],
    private readonly inside: Inside,
  ) {}

  /** For each mode, the displacement at a position, and if wanted the elastic strain after it. */
  influence(position: Vector, withStrain: boolean): Float64Array {
    const { kelvin, count } = this;
    const { G, H, medium: { d } } = kelvin; // prettier-ignore
    const rows = kelvin.rows(withStrain);
    const entries = d * rows;
    const result = new Float64Array(count * rows);
    const sum = total.fill(0);
    let own: readonly Vector[] | undefined;
    for (const { panel, displacements: v, tractions: t } of this.faces) {
      const hit = kelvin.integrate(panel, position, withStrain, t !== undefined);
      if (hit) own ??= this.onFace(panel.values(hit), v);
      for (let a = 0; a < panel.count; a++) {
        for (let i = 0; i < entries; i++) sum[i] += H[entries * a + i];
        for (let mode = 0; mode < count; mode++) {
          const from = d * (count * a + mode);
          for (let row = 0, at = entries * a; row < rows; row++, at += d) {
            let value = 0;
            for (let k = 0; k < d; k++) value += H[at + k] * v[from + k];
            if (t) for (let k = 0; k < d; k++) value -= G[at + k] * t[from + k];
            result[rows * mode + row] += value;
          }
        }
      }
    }
    // ∮ T is −I inside and 0 outside, so taking v at the source from v gives the free term and cancels the singularity.
    if (!own && sum[0] > -0.5) return result;
    const strains = withStrain && !own ? this.inside.strains?.(position) : undefined;
    (own ?? this.inside.displacements(position)).forEach((v, mode) => {
      for (let row = 0; row < rows; row++) {
        for (let k = 0; k < d; k++) result[rows * mode + row] -= sum[d * row + k] * v[k];
        if (strains && row >= d) result[rows * mode + row] += strains[mode][row - d];
      }
    });
    return result;
  }

  private onFace(N: Float64Array, v: Float64Array): Vector[] {
    const { d } = this.kelvin.medium;
    return Array.from({ length: this.count }, (_, mode) =>
      Array.from({ length: d }, (_, k) =>
        N.reduce((sum, value, a) => sum + value * v[d * (this.count * a + mode) + k], 0),
      ),
    );
  }
}

const total = new Float64Array(27);

/** The nodal values of a face, from the vector of each mode at each of its nodes. */
export const nodalVectors = (
  panel: Panel,
  d: number,
  at: (position: Vector, node: number) => readonly Vector[],
): Float64Array =>
  Float64Array.from(panel.points.flatMap((position, a) => at(position, a).flatMap((v) => v.slice(0, d))));
