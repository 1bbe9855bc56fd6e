import type { Mesh } from '../../mesh/mesh';
import type { Vector } from '../../mesh/vectors';
import type { GroupPoint } from '../assembly/meshfree/groups';
import type { Shadow } from '../assembly/meshfree/visibility';
import type { Basis } from './basis';
import type { Weight } from './weights';

/** The nodes that may support the points of one cell. */
export interface Neighbourhood {
  readonly nodes: readonly number[];
  /** The origin of the basis, and its unit along each axis. */
  readonly centre: Vector;
  readonly scale: Vector;
  /** The cell's finite element nodes: the place of each in the cell, and in `nodes`. */
  readonly active: readonly (readonly [inCell: number, inNodes: number])[];
  readonly shadow: Shadow | undefined;
}

export interface Functions {
  readonly values: number[];
  /** By node and axis, if they were asked for. */
  readonly gradients: number[];
}

/** A pivot of the moment matrix below this share of its diagonal entry is taken for zero. */
const SINGULAR = 1e-10;
const NOTHING_LEFT = 1e-12;

/** Packed with doubles from the start, which `fill` does not give. */
const ZEROS = Array.from({ length: 1024 }, () => -0);
const zeros = (count: number): number[] =>
  count <= ZEROS.length ? ZEROS.slice(0, count) : new Array<number>(count).fill(0);

/** Moving least squares, blended with finite elements as by Huerta and Fernández-Méndez (2000). */
export class MovingLeastSquares {
  private readonly moments: Float64Array;
  private readonly diagonal: Float64Array;
  /** b and its derivatives, which are solved in place for γ and its derivatives. */
  private readonly gamma: Float64Array;
  private readonly local = [0, 0, 0];
  private readonly slopes = [0, 0, 0];
  /** By node of the last neighbourhood: p, and w with its gradient. */
  private terms = new Float64Array(0);
  private weights = new Float64Array(0);
  private last: Neighbourhood | undefined;

  constructor(
    private readonly mesh: Mesh,
    private readonly radii: Float64Array,
    private readonly basis: Basis,
    private readonly weight: Weight,
    private readonly isBox: boolean,
  ) {
    this.moments = new Float64Array(basis.size ** 2);
    this.diagonal = new Float64Array(basis.size);
    this.gamma = new Float64Array(4 * basis.size);
  }

  /** At a point of a cell, which is seen from `eye`. There are none if the moment matrix is singular. */
  at(around: Neighbourhood, point: GroupPoint, eye: Vector, withGradients: boolean): Functions | undefined {
    const { dimension } = this.mesh;
    const axes = withGradients ? dimension : 0;
    const count = around.nodes.length;
    const values = zeros(count);
    const gradients = zeros(axes * count);
    if (around !== this.last) this.enter(around);
    if (this.setRemainder(around, point, axes)) {
      this.weigh(around, point.position, eye);
      if (!this.factorise(count)) return undefined;
      this.complete(values, gradients, axes);
    }
    for (const [a, i] of around.active) {
      values[i] += point.values[a];
      for (let k = 0; k < axes; k++) gradients[axes * i + k] += point.gradients[axes * a + k];
    }
    return { values, gradients };
  }

  private enter(around: Neighbourhood): void {
    const { nodes, centre, scale } = (this.last = around);
    const { coordinates, dimension } = this.mesh;
    if (this.weights.length < 4 * nodes.length) {
      this.terms = new Float64Array(2 * nodes.length * this.basis.size);
      this.weights = new Float64Array(8 * nodes.length);
    }
    for (let i = 0; i < nodes.length; i++) {
      for (let k = 0; k < dimension; k++) this.local[k] = (coordinates[3 * nodes[i] + k] - centre[k]) / scale[k];
      this.basis.evaluate(this.local, this.terms, this.basis.size * i);
    }
  }

  /** b, the part of the basis that the finite elements do not reproduce. Returns whether there is any. */
  private setRemainder({ centre, scale, active }: Neighbourhood, point: GroupPoint, axes: number): boolean {
    const { gamma, terms, local } = this;
    const m = this.basis.size;
    for (let k = 0; k < centre.length; k++) local[k] = (point.position[k] - centre[k]) / scale[k];
    this.basis.evaluate(local, gamma, 0, axes > 0);
    let largest = 0;
    for (let k = -1; k < axes; k++) {
      for (let t = 0, at = m * (k + 1); t < m; t++, at++) {
        if (k >= 0) gamma[at] /= scale[k];
        for (const [a, i] of active)
          gamma[at] -= (k < 0 ? point.values[a] : point.gradients[axes * a + k]) * terms[m * i + t];
        largest = Math.max(largest, Math.abs(gamma[at]) * (k < 0 ? 1 : scale[k]));
      }
    }
    return largest > NOTHING_LEFT;
  }

  private weigh({ nodes, shadow }: Neighbourhood, position: Vector, eye: Vector): void {
    const { weights, radii, weight, local, slopes, isBox } = this;
    const { coordinates, dimension } = this.mesh;
    for (let i = 0; i < nodes.length; i++) {
      const at = 3 * nodes[i];
      let square = 0;
      for (let k = 0; k < dimension; k++) {
        local[k] = (position[k] - coordinates[at + k]) / radii[at + k];
        square = isBox ? Math.max(square, local[k] * local[k]) : square + local[k] * local[k];
      }
      weights[4 * i] = 0;
      if (square >= 1 - 1e-12 || shadow?.(i, eye)) continue;
      if (isBox) {
        let product = 1;
        for (let k = 0; k < dimension; k++) {
          const value = weight.value(Math.abs(local[k]));
          slopes[k] = (Math.sign(local[k]) * weight.slope(Math.abs(local[k]))) / value;
          product *= value;
        }
        weights[4 * i] = product;
        for (let k = 0; k < dimension; k++) weights[4 * i + 1 + k] = (product * slopes[k]) / radii[at + k];
      } else {
        const r = Math.sqrt(square);
        const slope = r && weight.slope(r) / r;
        weights[4 * i] = weight.value(r);
        for (let k = 0; k < dimension; k++) weights[4 * i + 1 + k] = (slope * local[k]) / radii[at + k];
      }
    }
  }

  /** M = Σ w p pᵀ = L D Lᵀ, in its lower triangle. */
  private factorise(count: number): boolean {
    const { moments: M, diagonal, terms, weights } = this;
    const m = this.basis.size;
    for (let k = 0; k < M.length; k++) M[k] = 0;
    for (let i = 0; i < count; i++) {
      if (!weights[4 * i]) continue;
      for (let s = 0; s < m; s++) {
        const left = weights[4 * i] * terms[m * i + s];
        for (let t = 0; t <= s; t++) M[m * s + t] += left * terms[m * i + t];
      }
    }
    for (let s = 0; s < m; s++) {
      const whole = M[m * s + s];
      for (let t = 0; t <= s; t++) {
        let sum = M[m * s + t];
        for (let r = 0; r < t; r++) sum -= M[m * s + r] * M[m * t + r] * diagonal[r];
        if (t < s) M[m * s + t] = sum / diagonal[t];
        else diagonal[s] = sum;
      }
      if (!(Math.abs(diagonal[s]) > SINGULAR * Math.abs(whole))) return false;
    }
    return true;
  }

  private solve(at: number): void {
    const { moments: M, diagonal, gamma } = this;
    const m = diagonal.length;
    for (let s = 0; s < m; s++) for (let t = 0; t < s; t++) gamma[at + s] -= M[m * s + t] * gamma[at + t];
    for (let s = m - 1; s >= 0; s--) {
      gamma[at + s] /= diagonal[s];
      for (let t = s + 1; t < m; t++) gamma[at + s] -= M[m * t + s] * gamma[at + t];
    }
  }

  /** Mγ = b and Mγ,k = b,k − M,k γ give N = w p·γ and its gradient. */
  private complete(values: number[], gradients: number[], axes: number): void {
    const { gamma, terms, weights } = this;
    const m = this.basis.size;
    this.solve(0);
    for (let i = 0; i < values.length; i++) {
      if (!weights[4 * i]) continue;
      let product = 0;
      for (let t = 0; t < m; t++) product += terms[m * i + t] * gamma[t];
      values[i] = weights[4 * i] * product;
      for (let k = 0; k < axes; k++) {
        const part = (gradients[axes * i + k] = weights[4 * i + 1 + k] * product);
        for (let t = 0; t < m; t++) gamma[m * (k + 1) + t] -= part * terms[m * i + t];
      }
    }
    for (let k = 0; k < axes; k++) {
      this.solve(m * (k + 1));
      for (let i = 0; i < values.length; i++) {
        if (!weights[4 * i]) continue;
        for (let t = 0; t < m; t++)
          gradients[axes * i + k] += weights[4 * i] * terms[m * i + t] * gamma[m * (k + 1) + t];
      }
    }
  }
}
