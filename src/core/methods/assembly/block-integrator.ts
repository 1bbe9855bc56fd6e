import { listCount } from '../../linalg/sparse';
import { MaterialPoint, type PointSize } from '../../materials/material';
import type { PointBlock } from './discretisation';

/** The state of one block's points, and the integrals over them. */
export class BlockIntegrator implements PointSize {
  /** Of the last evaluation, by point and component. Strains are net of the initial ones. */
  readonly strains: Float64Array;
  readonly stresses: Float64Array;
  readonly point: MaterialPoint;
  /** The groups with a point that is not virgin, and those with one that is dissipating. */
  readonly inelastic: number[] = [];
  readonly dissipating: number[] = [];
  dissipation = 0;
  fault: { group: number; message: string } | undefined;
  /** Strains that make no stress, by group and component: `held` plus the load factor times `growing`. */
  initialStrain: { held: Float64Array; growing: Float64Array } | undefined;
  /** The group that the material point is in. */
  group = 0;

  private readonly gradientStarts: Int32Array;
  /** The operator's entries that are not zero. */
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;
  private readonly coefficients: Float64Array;
  private readonly g: Float64Array;
  /** The strain for each of a group's unknowns, and the stress for it. */
  private readonly B: Float64Array;
  private readonly DB: Float64Array;
  private readonly matrix: Float64Array;

  constructor(readonly block: PointBlock) {
    const { material, kinematics, weights, unknowns, pointStarts } = block;
    const { fields, channels, operator } = kinematics;
    const components = material.components.length;
    const states = weights.length * material.stateSize;
    this.point = new MaterialPoint(components, new Float64Array(states), new Float64Array(states), this);
    this.strains = new Float64Array(weights.length * components);
    this.stresses = new Float64Array(weights.length * components);
    this.g = new Float64Array(fields * channels);
    const entries = Int32Array.from(operator.keys()).filter((i) => operator[i] !== 0);
    this.rows = entries.map((i) => Math.floor(i / this.g.length));
    this.columns = entries.map((i) => i % this.g.length);
    this.coefficients = operator.filter((value) => value !== 0);

    let most = 0;
    this.gradientStarts = new Int32Array(listCount(unknowns) + 1);
    for (let group = 0; group < listCount(unknowns); group++) {
      const count = this.countOf(group);
      most = Math.max(most, count);
      this.gradientStarts[group + 1] =
        this.gradientStarts[group] + ((pointStarts[group + 1] - pointStarts[group]) * count * channels) / fields;
    }
    this.B = new Float64Array(most * components);
    this.DB = new Float64Array(most * components);
    this.matrix = new Float64Array(most * most);
  }

  extent(direction: Float64Array): number {
    return this.block.extent(this.group, direction);
  }

  bandWidth(direction: Float64Array): number {
    return this.block.bandWidth(this.group, direction);
  }

  /** Updates every point to the displacements u, and adds the internal forces. Returns false if a law has no answer. */
  evaluate(u: Float64Array, factor: number, forces: Float64Array): boolean {
    const { point, strains, stresses, initialStrain } = this;
    const { material, pointStarts, weights, cells } = this.block;
    const { strain, stress } = point;
    const n = strain.length;
    this.inelastic.length = this.dissipating.length = 0;
    this.dissipation = 0;
    this.fault = point.fault = point.wanted = undefined;
    point.failed = false;
    for (let group = 0; group < cells.length; group++) {
      this.group = group;
      let inelastic = false;
      let dissipation = 0;
      for (let p = pointStarts[group]; p < pointStarts[group + 1]; p++) {
        this.strainOf(group, p, u, strain);
        if (initialStrain)
          for (let i = 0; i < n; i++)
            strain[i] -= initialStrain.held[n * group + i] + factor * initialStrain.growing[n * group + i];
        point.at = p * material.stateSize;
        material.update(point);
        inelastic ||= point.inelastic;
        dissipation += weights[p] * point.dissipation;
        for (let i = 0; i < n; i++) {
          strains[n * p + i] = strain[i];
          stresses[n * p + i] = stress[i];
        }
        this.addForces(group, p, stress, forces);
      }
      if (inelastic) this.inelastic.push(group);
      if (dissipation > 0) this.dissipating.push(group);
      this.dissipation += dissipation;
      if (point.fault !== undefined) this.fault ??= { group, message: point.fault };
    }
    return !point.failed;
  }

  /** Updates one point again at its last strain, to get a matrix. */
  revisit(group: number, p: number, wanted: 'tangent' | 'secant'): MaterialPoint {
    const { point, strains } = this;
    const { strain } = point;
    for (let i = 0; i < strain.length; i++) strain[i] = strains[strain.length * p + i];
    this.group = group;
    point.at = p * this.block.material.stateSize;
    point.wanted = wanted;
    this.block.material.update(point);
    return point;
  }

  /** strain = B u */
  strainOf(group: number, p: number, u: Float64Array, strain: Float64Array): void {
    const { g, rows, columns, coefficients } = this;
    const { gradients, unknowns, kinematics } = this.block;
    const { fields, channels } = kinematics;
    const { items } = unknowns;
    const [first, end, start] = [unknowns.starts[group], unknowns.starts[group + 1], this.gradientStart(group, p)];
    for (let f = 0; f < fields; f++) {
      for (let c = 0; c < channels; c++) {
        let sum = 0;
        for (let k = first + f, at = start + c; k < end; k += fields, at += channels)
          sum += u[items[k]] * gradients[at];
        g[channels * f + c] = sum;
      }
    }
    for (let i = 0; i < strain.length; i++) strain[i] = 0;
    for (let t = 0; t < rows.length; t++) strain[rows[t]] += coefficients[t] * g[columns[t]];
  }

  /** forces += weight · Bᵀ stress */
  addForces(group: number, p: number, stress: Float64Array, forces: Float64Array): void {
    const { g, rows, columns, coefficients } = this;
    const { gradients, unknowns, kinematics, weights } = this.block;
    const { fields, channels } = kinematics;
    const { items, starts } = unknowns;
    for (let i = 0; i < g.length; i++) g[i] = 0;
    for (let t = 0; t < rows.length; t++) g[columns[t]] += weights[p] * coefficients[t] * stress[rows[t]];
    for (let k = starts[group], at = this.gradientStart(group, p); k < starts[group + 1]; k += fields, at += channels) {
      for (let f = 0; f < fields; f++) {
        let sum = 0;
        for (let c = 0; c < channels; c++) sum += g[channels * f + c] * gradients[at + c];
        forces[items[k + f]] += sum;
      }
    }
  }

  /**
   * A group's Σ weight · Bᵀ D B, by rows, in an array that is reused. Points for which `moduli` gives nothing are left
   * out. The result is symmetric to the last bit if every D is, which lets the solver halve its work.
   */
  stiffness(group: number, moduli: (p: number) => Float64Array | undefined): Float64Array {
    const { B, DB, matrix } = this;
    const { pointStarts, weights } = this.block;
    const n = this.point.strain.length;
    const count = this.countOf(group);
    matrix.fill(0, 0, count * count);
    for (let p = pointStarts[group]; p < pointStarts[group + 1]; p++) {
      const D = moduli(p);
      if (!D) continue;
      let symmetric = true;
      for (let i = 1; i < n; i++) for (let j = 0; j < i; j++) symmetric &&= D[n * i + j] === D[n * j + i];
      this.fillB(group, p);
      for (let b = 0; b < count; b++) {
        for (let i = 0; i < n; i++) {
          let sum = 0;
          for (let j = 0; j < n; j++) sum += D[n * i + j] * B[n * b + j];
          DB[n * b + i] = weights[p] * sum;
        }
      }
      for (let a = 0; a < count; a++) {
        for (let b = symmetric ? a : 0; b < count; b++) {
          let sum = 0;
          for (let i = 0; i < n; i++) sum += B[n * a + i] * DB[n * b + i];
          matrix[count * a + b] += sum;
          if (symmetric && b > a) matrix[count * b + a] += sum;
        }
      }
    }
    return matrix;
  }

  private fillB(group: number, p: number): void {
    const { B, rows, columns, coefficients } = this;
    const { gradients, kinematics } = this.block;
    const { fields, channels } = kinematics;
    const n = this.point.strain.length;
    const count = this.countOf(group);
    const start = this.gradientStart(group, p);
    for (let i = 0; i < n * count; i++) B[i] = 0;
    for (let t = 0; t < rows.length; t++) {
      const channel = columns[t] % channels;
      for (let k = (columns[t] - channel) / channels, at = start + channel; k < count; k += fields, at += channels) {
        B[n * k + rows[t]] += coefficients[t] * gradients[at];
      }
    }
  }

  private countOf(group: number): number {
    return this.block.unknowns.starts[group + 1] - this.block.unknowns.starts[group];
  }

  private gradientStart(group: number, p: number): number {
    const { pointStarts, kinematics } = this.block;
    return (
      this.gradientStarts[group] +
      ((p - pointStarts[group]) * this.countOf(group) * kinematics.channels) / kinematics.fields
    );
  }
}
