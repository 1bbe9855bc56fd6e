import type { Xi } from '../../../mesh/shapes/quadrature';
import type { Vector } from '../../../mesh/vectors';
import type { Medium } from './medium';
import type { Panel } from './panel';
import { HEAD, ruleFor } from './quadrature';

const MOST_ENTRIES = 9 * 3;
const MOST_NODES = 8;

/**
 * Kelvin's solution, and its integrals over a panel. A traction t and a displacement u there add U t − T u to the
 * displacement at the source (Somigliana's identity), and likewise to its strain. U and T have a column for each axis;
 * their rows are the displacements, followed, if wanted, by the strains.
 */
export class Kelvin {
  /** At one point. */
  readonly U = new Float64Array(MOST_ENTRIES);
  readonly T = new Float64Array(MOST_ENTRIES);
  /** Their integrals times each shape function, one node after the other. */
  readonly G = new Float64Array(MOST_NODES * MOST_ENTRIES);
  readonly H = new Float64Array(MOST_NODES * MOST_ENTRIES);
  private readonly e = new Float64Array(3);
  private readonly first: Int32Array;
  private readonly second: Int32Array;

  constructor(readonly medium: Medium) {
    this.first = Int32Array.from(medium.pairs, ([i]) => i);
    this.second = Int32Array.from(medium.pairs, ([, j]) => j);
  }

  rows(withStrain: boolean): number {
    return this.medium.d + (withStrain ? this.medium.n : 0);
  }

  /** `point` has a position and a normal from `at` on. */
  evaluate(source: Vector, point: Float64Array, at: number, withStrain: boolean, withU: boolean): void {
    const { U, T, e, first, second } = this;
    const { d, n, mu, nuBar: nu, length } = this.medium;
    for (let k = 0; k < 3; k++) e[k] = point[at + k] - source[k];
    const r = Math.sqrt(e[0] * e[0] + e[1] * e[1] + e[2] * e[2]);
    const inverse = 1 / r;
    let en = 0;
    for (let k = 0; k < 3; k++) en += (e[k] *= inverse) * point[at + 3 + k];
    const m = 1 - 2 * nu;
    const c = (d === 2 ? inverse : (inverse * inverse) / 2) / (4 * Math.PI * (1 - nu));
    const u = (c * r) / (2 * mu);
    const diagonal = withU ? (3 - 4 * nu) * (d === 2 ? Math.log(length * inverse) : 1) : 0;
    for (let i = 0; i < d; i++) {
      for (let k = 0; k < d; k++) {
        const ee = e[i] * e[k];
        U[d * i + k] = u * ee;
        T[d * i + k] = -c * (m * (point[at + 3 + i] * e[k] - point[at + 3 + k] * e[i]) + d * ee * en);
      }
      U[d * i + i] += u * diagonal;
      T[d * i + i] -= c * m * en;
    }
    for (let row = 0; withStrain && row < n; row++) {
      const i = first[row];
      const j = second[row];
      const ni = point[at + 3 + i];
      const nj = point[at + 3 + j];
      const same = i === j ? 1 : 0;
      const ofU = ((2 - same) * c) / (2 * mu);
      const ofT = (2 - same) * c * inverse;
      const ee = e[i] * e[j];
      const uByE = ofU * (d * ee - same);
      const tByE = ofT * d * (nu * (ni * e[j] + nj * e[i]) + (same - (d + 2) * ee) * en);
      const tByN = ofT * m * (d * ee - same);
      const to = d * (d + row);
      for (let k = 0; k < d; k++) {
        U[to + k] = uByE * e[k];
        T[to + k] = tByE * e[k] + tByN * point[at + 3 + k];
      }
      U[to + i] += ofU * m * e[j];
      U[to + j] += ofU * m * e[i];
      T[to + i] += ofT * (m * nj + d * nu * e[j] * en);
      T[to + j] += ofT * (m * ni + d * nu * e[i] * en);
    }
  }

  /**
   * Fills H, and G if wanted. Returns where the source is on the panel, if it is. H is then finite only in products
   * with a displacement that vanishes at the source.
   */
  integrate(panel: Panel, source: Vector, withStrain: boolean, withG: boolean): Xi | undefined {
    const { U, T, G, H } = this;
    const { points, end, hit } = ruleFor(panel, source, withStrain);
    const { count } = panel;
    const entries = this.medium.d * this.rows(withStrain);
    for (let i = 0; i < count * entries; i++) G[i] = H[i] = 0;
    for (let at = 0; at < end; at += HEAD + count) {
      this.evaluate(source, points, at, withStrain, withG);
      for (let a = 0, to = 0; a < count; a++, to += entries) {
        const weight = points[at + HEAD + a];
        for (let i = 0; i < entries; i++) H[to + i] += weight * T[i];
        if (withG) for (let i = 0; i < entries; i++) G[to + i] += weight * U[i];
      }
    }
    return hit;
  }
}
