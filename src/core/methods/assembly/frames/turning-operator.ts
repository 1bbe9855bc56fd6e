import type { Rows } from '../../../linalg/dense';
import type { PointBlock } from '../discretisation';
import type { LargeStrains } from '../large-operator';
import { StrainOperator } from '../strain-operator';
import { hermite, type Member } from './member';

/** What the strains of a turned member depend on. They follow the law's strains among the channels of its points. */
export function turningRows(member: Member): Rows {
  return member.isTruss
    ? [0, 1, 2].map((axis) => member.chord(axis))
    : [member.chord(0), member.chord(1), member.slope(0, 1), member.slope(1, 1)];
}

/** The angle of a plane member's chord, taken within half a turn of the mean slope of its ends. */
function chordAngle(along: number, across: number, slope: number): number {
  const angle = Math.atan2(across, 1 + along);
  return angle + 2 * Math.PI * Math.round((slope - angle) / (2 * Math.PI));
}

/**
 * Large displacements of members. A truss has Green's strain. A plane beam is corotational: it bends as a shallow arch
 * about its chord, which may turn by any angle (Crisfield 1991, chapter 7). Each adds to the small strains a function of
 * the turning rows, whose first and second derivatives are kept here.
 */
export class TurningOperator extends StrainOperator implements LargeStrains {
  u: Float64Array | undefined;
  readonly isInverted = false;
  private readonly n: number;
  private readonly m: number;
  /** For the axial strain and the curvature. */
  private readonly added = new Float64Array(2);
  private readonly first = new Float64Array(8);
  private readonly second = new Float64Array(32);

  /** `shares` say where the points are along each member. */
  constructor(
    block: PointBlock,
    private readonly lengths: readonly number[],
    private readonly shares: readonly number[],
  ) {
    super(block, Int32Array.from(block.kinematics.operator.keys()));
    this.n = block.material.components.length;
    this.m = block.kinematics.channels - this.n;
  }

  override strainOf(group: number, p: number, u: Float64Array, strain: Float64Array): void {
    const g = this.gradientOf(group, p, u);
    this.expand(group, p, g);
    for (let i = 0; i < this.n; i++) strain[i] = g[i] + (this.added[i] ?? 0);
  }

  addGeometricStiffness(group: number, stresses: Float64Array, matrix: Float64Array): void {
    const { n, m, second } = this;
    const { pointStarts, weights, gradients } = this.block;
    const count = this.countOf(group);
    for (let p = pointStarts[group]; p < pointStarts[group + 1]; p++) {
      this.linearise(group, p);
      const start = this.gradientStart(group, p) + n;
      // Linear buckling counts the axial force alone.
      const moment = this.u && n > 1 ? stresses[n * p + 1] : 0;
      for (let a = 0; a < count; a++) {
        for (let b = 0; b <= a; b++) {
          let sum = 0;
          for (let k = 0; k < m; k++)
            for (let l = 0; l < m; l++)
              sum +=
                gradients[start + (n + m) * a + k] *
                (stresses[n * p] * second[4 * k + l] + moment * second[16 + 4 * k + l]) *
                gradients[start + (n + m) * b + l];
          matrix[count * a + b] += weights[p] * sum;
          if (b < a) matrix[count * b + a] += weights[p] * sum;
        }
      }
    }
  }

  trueStresses(stresses: Float64Array, strains: Float64Array): Float64Array {
    return this.n > 1 ? stresses : stresses.map((force, p) => force * Math.sqrt(1 + 2 * strains[p]));
  }

  protected override linearise(group: number, p: number): void {
    const { n, m, coefficients, first } = this;
    this.expand(group, p, this.u && this.gradientOf(group, p, this.u));
    for (let i = 0; i < Math.min(n, 2); i++)
      for (let k = 0; k < m; k++) coefficients[(n + m) * i + n + k] = first[4 * i + k];
  }

  private expand(group: number, p: number, g: Float64Array | undefined): void {
    const { n, added, first, second } = this;
    const [a, b, c, d] = [0, 1, 2, 3].map((k) => g?.[n + k] ?? 0);
    if (n === 1) {
      added[0] = (a * a + b * b + c * c) / 2;
      first.set([a, b, c]);
      second[0] = second[5] = second[10] = 1;
      return;
    }
    const l = Math.hypot(1 + a, b);
    const [cos, sin, angle] = [(1 + a) / l, b / l, chordAngle(a, b, (c + d) / 2)];
    const turn = [-sin / l, cos / l, 0, 0];
    const [twist, skew] = [(2 * sin * cos) / l ** 2, (sin * sin - cos * cos) / l ** 2];
    /** The slopes of the ends against the chord, and the mean of ½ v′² with its derivatives by them. */
    const [from, to] = [c - angle, d - angle];
    const [byFrom, byTo] = [(4 * from - to) / 30, (4 * to - from) / 30];
    const [, near, , far] = hermite(this.shares[p - this.block.pointStarts[group]], this.lengths[group])[2];
    added[0] = (2 * a + a * a + b * b) / (l + 1) - a + (from * byFrom + to * byTo) / 2;
    added[1] = (near + far) * (b - angle);
    const [ofFrom, ofTo] = [2, 3].map((end) => turn.map((value, k) => Number(k === end) - value));
    for (let k = 0; k < 4; k++) {
      first[k] = [cos - 1, sin, 0, 0][k] + byFrom * ofFrom[k] + byTo * ofTo[k];
      first[4 + k] = (near + far) * (Number(k === 1) - turn[k]);
      for (let j = 0; j < 4; j++) {
        const bend = k > 1 || j > 1 ? 0 : k !== j ? skew : k ? -twist : twist;
        const bowing =
          (4 * ofFrom[k] * ofFrom[j] - ofFrom[k] * ofTo[j] - ofTo[k] * ofFrom[j] + 4 * ofTo[k] * ofTo[j]) / 30;
        second[4 * k + j] = l * turn[k] * turn[j] + bowing - (byFrom + byTo) * bend;
        second[16 + 4 * k + j] = -(near + far) * bend;
      }
    }
  }
}
