import type { CrackAxes } from './crack-axes';

/**
 * Rotating axes whose strains are nearly equal have no sure direction. If their histories differ, so do their stresses, and
 * the stress would jump as the axes spin. So two stresses may differ by no more than a modulus times the gap of their
 * strains, much as at a corner of Rankine's surface. A slab meets this wherever it bends equally both ways.
 */
export class TwinAxes {
  /** The shear components whose two axes were last tied, and for each the slope of its stress gap. */
  private readonly pairs = new Int32Array(3);
  private readonly slopes = new Float64Array(3);
  private readonly scratch: Float64Array[];
  count = 0;

  constructor(
    private readonly axes: CrackAxes,
    /** The shear components between axes that can both crack. */
    private readonly shears: readonly number[],
    private readonly modulus: number,
  ) {
    this.scratch = [0, 1].map(() => new Float64Array(axes.strain.length));
  }

  /** Brings stresses in the axes within the bound. */
  tie(stress: Float64Array): void {
    const { first, second, strain } = this.axes;
    this.count = 0;
    for (const r of this.shears) {
      const gap = stress[first[r]] - stress[second[r]];
      const most = this.modulus * (strain[first[r]] - strain[second[r]]);
      if (Math.abs(gap) <= Math.abs(most) + 1e-9 * Math.abs(stress[first[r]])) continue;
      const sign = gap * most < 0 ? -1 : 1;
      this.pairs[this.count] = r;
      this.slopes[this.count++] = sign * this.modulus;
      this.setGap(stress, r, sign * most);
    }
  }

  /** Does to a change of those stresses what `tie` did. It is their derivative by the strain of `axis`, or at fixed strain. */
  follow(change: Float64Array, axis = -1): void {
    const { first, second } = this.axes;
    for (let k = 0; k < this.count; k++) {
      const r = this.pairs[k];
      this.setGap(change, r, this.slopes[k] * (Number(axis === first[r]) - Number(axis === second[r])));
    }
  }

  /** Adds what the ties change to a stiffness that was turned back from `local`. */
  stiffen(local: Float64Array, normals: number, stiffness: Float64Array): void {
    const { axes } = this;
    const [column, turned] = this.scratch;
    const n = column.length;
    for (let axis = 0; axis < normals; axis++) {
      for (let i = 0; i < n; i++) column[i] = local[n * i + axis];
      this.follow(column, axis);
      for (let i = 0; i < n; i++) column[i] -= local[n * i + axis];
      axes.stressBack(column, turned);
      for (let i = 0; i < n; i++)
        for (let j = 0; j < n; j++) stiffness[n * i + j] += turned[i] * axes.rotation[n * axis + j];
    }
  }

  private setGap(values: Float64Array, r: number, gap: number): void {
    const [a, b] = [this.axes.first[r], this.axes.second[r]];
    const mean = (values[a] + values[b]) / 2;
    values[a] = mean + gap / 2;
    values[b] = mean - gap / 2;
  }
}
