import { elasticHull } from '../../materials/elastic-hull';
import type { PointBlock } from './discretisation';
import type { StrainOperator } from './strain-operator';

/** Finds, far faster than their law could, the virgin groups that stay virgin. Most of a cracking body does. */
export class Screen {
  private readonly hull: Float64Array;
  /** C L, by rows: the stress for a gradient. */
  private readonly moduli: Float64Array;

  constructor(
    private readonly block: PointBlock,
    private readonly operator: StrainOperator,
  ) {
    const { material, kinematics } = block;
    const n = material.components.length;
    const width = kinematics.fields * kinematics.channels;
    this.hull = elasticHull(material);
    this.moduli = new Float64Array(n * width).map((_, at) => {
      let sum = 0;
      for (let k = 0; k < n; k++)
        sum += material.elasticity[n * Math.floor(at / width) + k] * kinematics.operator[width * k + (at % width)];
      return sum;
    });
  }

  /** Lists in `active` the groups that are not virgin, or may not stay so at the displacements u. */
  select(u: Float64Array, virgin: Uint8Array, active: number[]): void {
    const { fields, channels } = this.block.kinematics;
    if (fields === 2 && channels === 2) return this.selectInPlane(u, virgin, active);
    const { hull, moduli, operator } = this;
    const { pointStarts } = this.block;
    for (let group = 0; group < virgin.length; group++) {
      let safe = virgin[group] === 1;
      for (let p = pointStarts[group]; safe && p < pointStarts[group + 1]; p++) {
        const g = operator.gradientOf(group, p, u);
        let used = 0;
        for (let i = 0, at = 0; i < hull.length; i += 2) {
          let stress = 0;
          for (let j = 0; j < g.length; j++) stress += moduli[at++] * g[j];
          used += stress > 0 ? stress * hull[i] : -stress * hull[i + 1];
        }
        safe = used < 1;
      }
      if (!safe) active.push(group);
    }
  }

  /** The same with the gradient in registers, which is four times as fast. */
  private selectInPlane(u: Float64Array, virgin: Uint8Array, active: number[]): void {
    const { hull, moduli } = this;
    const { pointStarts, gradients } = this.block;
    const { starts, items } = this.block.unknowns;
    for (let group = 0, next = 0; group < virgin.length; group++) {
      const first = starts[group];
      const end = starts[group + 1];
      let at = next;
      next += (end - first) * (pointStarts[group + 1] - pointStarts[group]);
      let safe = virgin[group] === 1;
      while (safe && at < next) {
        let xx = 0, xy = 0, yx = 0, yy = 0, used = 0; // prettier-ignore
        for (let k = first; k < end; k += 2, at += 2) {
          const ux = u[items[k]];
          const uy = u[items[k + 1]];
          xx += ux * gradients[at];
          xy += ux * gradients[at + 1];
          yx += uy * gradients[at];
          yy += uy * gradients[at + 1];
        }
        for (let i = 0; i < hull.length; i += 2) {
          const stress = moduli[2 * i] * xx + moduli[2 * i + 1] * xy + moduli[2 * i + 2] * yx + moduli[2 * i + 3] * yy;
          used += stress > 0 ? stress * hull[i] : -stress * hull[i + 1];
        }
        safe = used < 1;
      }
      if (!safe) active.push(group);
    }
  }
}
