import { invertLists, listAt, type Lists } from '../../linalg/sparse';
import { addScaled, dot } from '../../linalg/vector';
import { classicalPart } from '../../materials/continuum';
import type { Band } from '../../materials/material';
import { crackNormal } from '../../materials/principal';
import type { PointBlock } from './discretisation';
import type { StrainOperator } from './strain-operator';

/**
 * The bands of a block's cracks. Near a crack's tip, one point's principal direction is tens of degrees off, so the
 * normal is taken from the mean strain of its group and of those that share an unknown with it.
 */
export class Bands {
  private u: Float64Array | undefined;
  private groupsOf: Lists | undefined;
  /** By group, at the present displacements. */
  private readonly found = new Map<number, Band>();
  private readonly strainSums = new Map<number, Float64Array>();
  private readonly normal = new Float64Array(3);

  constructor(
    private readonly block: PointBlock,
    private readonly operator: StrainOperator,
  ) {}

  reset(u: Float64Array): void {
    this.u = u;
    this.found.clear();
    this.strainSums.clear();
  }

  /** A direction other than the major one of the point's strain is that of a second crack or of crushing, and stands. */
  of(group: number, strain: Float64Array, direction: Float64Array): Band {
    const { block, normal, u } = this;
    const { components } = block.material;
    crackNormal(classicalPart(components, strain), normal);
    if (!u || Math.abs(dot(normal, direction)) < 0.999) return block.band(group, direction);
    let band = this.found.get(group);
    if (!band) {
      crackNormal(classicalPart(components, this.patchStrain(group, u)), normal);
      this.found.set(group, (band = block.band(group, normal)));
    }
    return band;
  }

  private patchStrain(group: number, u: Float64Array): Float64Array {
    const { unknowns, kinematics, material } = this.block;
    const groupsOf = (this.groupsOf ??= invertLists(unknowns, u.length));
    const patch = new Set<number>();
    for (let k = unknowns.starts[group]; k < unknowns.starts[group + 1]; k += kinematics.fields)
      for (const other of listAt(groupsOf, unknowns.items[k])) patch.add(other);
    const sum = new Float64Array(material.components.length);
    for (const other of patch) addScaled(sum, 1, this.strainSums.get(other) ?? this.sumStrains(other, u));
    return sum;
  }

  private sumStrains(group: number, u: Float64Array): Float64Array {
    const { pointStarts, weights, material } = this.block;
    const strain = new Float64Array(material.components.length);
    const sum = new Float64Array(strain.length);
    for (let p = pointStarts[group]; p < pointStarts[group + 1]; p++) {
      this.operator.strainOf(group, p, u, strain);
      addScaled(sum, weights[p], strain);
    }
    this.strainSums.set(group, sum);
    return sum;
  }
}
