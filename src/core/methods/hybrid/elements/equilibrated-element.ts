import { solveDense } from '../../../linalg/dense';
import { addScaled, dot, norm, scale } from '../../../linalg/vector';
import { jacobianAt, positionAt, tangentAt } from '../../../mesh/mapping';
import { nodePosition, type Mesh } from '../../../mesh/mesh';
import { product as square, type Quadrature, type Xi } from '../../../mesh/shapes/quadrature';
import { extentsOf, type Vector } from '../../../mesh/vectors';
import type { Basis } from '../bases/basis';
import { bodyForceModes, type Mode, type ModeSet } from '../bases/stress-modes';
import { linearPart, type Part } from '../part';
import { sideValues, type ElementSide } from '../sides';
import type { Membrane } from './membrane';
import { rootOf } from './theory';

/** A mode is left out if no more than this share of it is new. */
const DEPENDENT = 1e-9;

/**
 * A hybrid stress or hybrid-Trefftz element. Its stresses balance by themselves, but for two that carry a uniform body
 * force and are tied to its mean displacement. They are made orthonormal in energy, so that F = I and K = GᵀG: the F of
 * the series as they stand is too ill conditioned to be factorised.
 */
export class EquilibratedElement {
  readonly part: Part;
  readonly count: number;
  /** Of each orthonormal mode: its weights in the raw ones, and its row of G. */
  private readonly modes: { recipe: Float64Array; work: Float64Array }[];
  private readonly origin: Vector;
  private readonly size: number;

  constructor(
    private readonly mesh: Mesh,
    readonly membrane: Membrane,
    thickness: number,
    private readonly set: ModeSet,
    private readonly boundary: { sides: readonly ElementSide[]; basis: Basis; rule: Quadrature },
    readonly unknowns: readonly number[],
  ) {
    const cell = mesh.cells[membrane.cell];
    const [low, high] = extentsOf(cell.nodes.flatMap((node) => [...nodePosition(mesh, node), 0]));
    this.size = Math.max(high[0] - low[0], high[1] - low[1]);
    this.origin = low.map((x, k) => (x + high[k] - this.size) / 2);
    const root = rootOf(Float64Array.from(membrane.compliance.flat()), 3).map(({ row }) => row);
    const points = square(boundary.rule, boundary.rule).map(({ xi, weight }) => {
      const shape = cell.shape.evaluate(xi);
      return {
        volume: weight * thickness * jacobianAt(mesh, cell, shape),
        modes: this.rawAt(positionAt(mesh, cell, shape)),
      };
    });
    const volume = points.reduce((sum, point) => sum + point.volume, 0);
    const [count, samples] = [points[0].modes.length, 3 * points.length];
    const sample = (stressAt: (p: number) => Mode): Float64Array => {
      const column = new Float64Array(samples + count + unknowns.length);
      points.forEach((point, p) =>
        root.forEach((row, c) => (column[3 * p + c] = Math.sqrt(point.volume) * dot(row, stressAt(p)))),
      );
      return column;
    };
    // Each column is a mode at the points, followed by its recipe and its work.
    const raw = Array.from({ length: count }, (_, m) => sample((p) => points[p].modes[m]).with(samples + m, 1));
    for (const k of [0, 1]) raw[count - 2 + k][samples + count + k] = -volume / this.size;
    boundary.sides.forEach((side, s) => {
      for (const { xi: across, weight } of boundary.rule) {
        const xi = across.toSpliced(side.axis, 0, side.end);
        const shape = cell.shape.evaluate(xi);
        const [tx, ty] = tangentAt(mesh, cell, shape, 1 - side.axis).map(
          (t) => t * weight * thickness * (side.axis ? -side.end : side.end),
        );
        const Z = sideValues(side, boundary.basis, xi);
        this.rawAt(positionAt(mesh, cell, shape)).forEach(([xx, yy, xy], m) => {
          for (let a = 0, at = samples + count + 2 + 2 * Z.length * s; a < Z.length; a++, at += 2) {
            raw[m][at] += Z[a] * (xx * ty - xy * tx);
            raw[m][at + 1] += Z[a] * (xy * ty - yy * tx);
          }
        });
      }
    });
    const kept: Float64Array[] = [];
    for (const column of raw) {
      const own = column.subarray(0, samples);
      const before = norm(own);
      for (const other of [...kept, ...kept]) addScaled(column, -dot(own, other), other);
      if (norm(own) <= DEPENDENT * before) continue;
      scale(column, 1 / norm(own));
      kept.push(column);
    }
    this.count = count - 2;
    this.modes = kept.map((column) => ({
      recipe: column.slice(samples, samples + count),
      work: column.slice(samples + count),
    }));

    const n = unknowns.length;
    const K = new Float64Array(n * n);
    for (const { work } of this.modes)
      for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) K[n * i + j] += work[i] * work[j];
    const ofConstants = [0, 1, 2].map((c) => {
      const [constant, load] = [sample(() => [0, 0, 0].with(c, 1)).subarray(0, samples), new Float64Array(n)];
      kept.forEach((column, m) => addScaled(load, dot(constant, column), this.modes[m].work));
      return load;
    });
    this.part = linearPart(unknowns, K, (strains) => {
      const own = membrane.prestress(strains);
      return own && { load: new Float64Array(n).map((_, i) => dot(own.stress, ofConstants.map((load) => load[i]))), energy: volume * own.energy }; // prettier-ignore
    });
  }

  /** The stress of the total strain, followed by a displacement. */
  fieldOf(z: Float64Array, isCompatible: boolean): (xi: Xi) => { stress: number[]; motion: number[] } {
    const { mesh, membrane, size } = this;
    const cell = mesh.cells[membrane.cell];
    const weights = new Float64Array(this.count + 2);
    for (const { recipe, work } of this.modes) addScaled(weights, dot(work, z), recipe);
    const positionOf = (xi: Xi): number[] => positionAt(mesh, cell, cell.shape.evaluate(xi));
    const sumAt = (position: Vector): number[] => {
      const sum = [0, 0, 0, 0, 0];
      this.rawAt(position).forEach((mode, m) =>
        mode.forEach((value, c) => (sum[c] += weights[m] * value * (c < 3 ? 1 : size * membrane.compliance[0][0]))),
      );
      return sum;
    };
    if (!isCompatible) return (xi) => ({ stress: sumAt(positionOf(xi)), motion: this.blend(z, xi) });

    // The series lacks a rigid motion, which is fitted to the sides.
    const rigidAt = ([x, y]: Vector): number[][] => [[1, 0, (this.origin[1] - y) / size], [0, 1, (x - this.origin[0]) / size]]; // prettier-ignore
    const [normal, right] = [3, 1].map((width) => [0, 1, 2].map(() => new Array<number>(width).fill(0)));
    this.boundary.sides.forEach((side, s) => {
      for (const { xi: across, weight } of this.boundary.rule) {
        const xi = across.toSpliced(side.axis, 0, side.end);
        const position = positionOf(xi);
        const [wanted, own] = [this.onSide(z, s, xi), sumAt(position)];
        rigidAt(position).forEach((row, k) =>
          row.forEach((left, i) => {
            right[i][0] += weight * left * (wanted[k] - own[3 + k]);
            row.forEach((value, j) => (normal[i][j] += weight * left * value));
          }),
        );
      }
    });
    const rigid = solveDense(normal, right).flat();
    return (xi) => {
      const position = positionOf(xi);
      const sum = sumAt(position);
      return { stress: sum, motion: rigidAt(position).map((row, k) => sum[3 + k] + dot(row, rigid)) };
    };
  }

  private rawAt([x, y]: Vector): Mode[] {
    const [[own, across]] = this.membrane.compliance;
    const local = [(x - this.origin[0]) / this.size, (y - this.origin[1]) / this.size, -across / own] as const;
    return [...this.set(...local), ...bodyForceModes(...local)];
  }

  private onSide(z: Float64Array, s: number, xi: Xi): number[] {
    const Z = sideValues(this.boundary.sides[s], this.boundary.basis, xi);
    return [0, 1].map((k) => Z.reduce((sum, value, a) => sum + value * z[2 + 2 * (Z.length * s + a) + k], 0));
  }

  /** Coons's blend of the sides, where the stresses have no displacement of their own. */
  private blend(z: Float64Array, xi: Xi): number[] {
    const motion = [0, 0];
    this.boundary.sides.forEach(({ axis, end }, s) => {
      const t = xi[1 - axis];
      const [here, low, high] = [t, -1, 1].map((along) => this.onSide(z, s, xi.with(1 - axis, along)));
      for (const k of [0, 1])
        motion[k] += ((1 + end * xi[axis]) / 2) * (here[k] - ((1 - t) * low[k] + (1 + t) * high[k]) / 4);
    });
    return motion;
  }
}
