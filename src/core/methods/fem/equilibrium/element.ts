import { multiply, solveDense, transpose, type Rows } from '../../../linalg/dense';
import { monomial } from '../../../linalg/polynomials';
import { dot } from '../../../linalg/vector';
import type { Vector } from '../../../mesh/vectors';
import type { Mode } from '../../equilibrated-modes';
import { localOf, type Piece } from './pieces';
import { blend, meanRule, tractionOf, type Weights } from './simplex';

/** A hybrid equilibrium element (Almeida and Freitas 1991): σ = S s + σ₀, tied to the displacements v of its sides. */
export class EquilibriumElement {
  /** Q F⁻¹ Qᵀ, and the forces on the sides that go with v = 0. */
  readonly stiffness: Rows;
  readonly fixedForces: number[];
  /** s = F⁻¹ (Qᵀ v − e₀), with the last column for the constant. */
  private readonly response: Rows;
  private s: number[] = [];

  /** The body force is per volume. */
  constructor(
    readonly piece: Piece,
    private readonly modes: readonly Mode[],
    private readonly bodyForce: Vector,
    degree: number,
    basis: (weights: Weights) => number[],
  ) {
    const { corners, compliance, measure, thickness, initialStrain } = piece;
    const dimension = corners.length - 1;
    const F = modes.map(() => modes.map(() => 0));
    const e0 = modes.map(() => 0);
    for (const { weights, share } of meanRule(dimension, 2 * Math.max(degree, 1))) {
      const x = blend(corners, weights);
      const [S, particular] = [this.modesAt(x), this.particularAt(x)];
      const volume = share * measure * thickness;
      S.forEach((stress, a) => {
        const strain = compliance.map((row) => volume * dot(row, stress));
        e0[a] += dot(strain, particular) + volume * dot(stress, initialStrain);
        for (let b = 0; b < S.length; b++) F[a][b] += dot(strain, S[b]);
      });
    }
    // Each row has the work of the modes' tractions on one unknown of a side, and last that of σ₀.
    const Q = piece.sides.flatMap(({ side, normal }) => {
      const rows: Rows = [];
      for (const { weights, share } of meanRule(dimension - 1, 2 * degree + 1)) {
        const x = blend(side.corners, weights);
        const tractions = [...this.modesAt(x), this.particularAt(x)].map((stress) => tractionOf(stress, normal));
        basis(weights).forEach((W, term) => {
          for (let k = 0; k < dimension; k++) {
            const row = (rows[dimension * term + k] ??= tractions.map(() => 0));
            for (let a = 0; a < row.length; a++) row[a] += share * side.measure * thickness * W * tractions[a][k];
          }
        });
      }
      return rows;
    });
    const particular = Q.map((row) => row.pop() ?? 0);
    this.response = solveDense(
      F,
      transpose(Q).map((row, a) => [...row, -e0[a]]),
    );
    this.stiffness = multiply(Q, this.response);
    this.fixedForces = this.stiffness.map((row, i) => (row.pop() ?? 0) + particular[i]);
  }

  setDisplacements(v: readonly number[]): void {
    this.s = this.response.map((row) => dot(v, row) + row[v.length]);
  }

  stressAt(x: Vector): number[] {
    const [stress, local] = [this.particularAt(x), localOf(this.piece, x)];
    this.modes.forEach((mode, a) => {
      for (const { component, coefficient, exponents } of mode)
        stress[component] += this.s[a] * coefficient * monomial(exponents, local);
    });
    return stress;
  }

  private modesAt(x: Vector): Rows {
    const local = localOf(this.piece, x);
    return this.modes.map((mode) => {
      const stress = this.piece.moduli.map(() => 0);
      for (const { component, coefficient, exponents } of mode)
        stress[component] = coefficient * monomial(exponents, local);
      return stress;
    });
  }

  private particularAt(x: Vector): number[] {
    return this.piece.moduli.map((_, k) => (k < x.length ? -this.bodyForce[k] * (x[k] - this.piece.centre[k]) : 0));
  }
}
