import { addScaled, dot, multiplyFlat } from '../../../linalg/vector';
import type { Stiffness } from '../../../materials/material';
import type { SectionLaw } from '../../../materials/sections/fibre-section';
import { gaussLine, type Xi } from '../../../mesh/shapes/quadrature';
import type { Values } from '../approximation';
import { tensorValues, type Basis } from '../bases/basis';
import { multiIndices, valueAt } from '../cell-map';
import type { CellStrains, Part } from '../part';
import type { WeakGradient } from '../weak-gradient';
import { LawPoints, nearestIn } from './law-points';
import { addCongruent, addTransposed, initialStrain, product, type Theory } from './theory';

/** The share of the elastic stiffness that the tangent keeps. At collapse, elements of high degree have many mechanisms. */
export const KEPT = 1e-5;

/** An element that knows its own stresses. */
export interface YieldingElement extends Part {
  values(): (xi: Xi) => Values;
}

/**
 * Yield is controlled at as many Gauss points as the stress has terms. The stress is then the polynomial through its
 * values there, the flexibility is diagonal, and each point returns to its surface by itself, with any law.
 */
export class GaussElement implements YieldingElement {
  readonly history: LawPoints;
  private readonly xs: number[];
  private readonly bases: Basis[];
  /** At each point: the stress functions times its natural weight, and the channels of each displacement function. */
  private readonly points: { S: Float64Array; slopes: Float64Array[] }[];
  private readonly operator: Float64Array;
  private readonly elastic: Float64Array;

  constructor(
    gradient: WeakGradient,
    private readonly theory: Theory,
    law: SectionLaw,
    readonly unknowns: readonly number[],
  ) {
    const { map, bases, channels } = gradient;
    const [{ weight: thickness, cell, operator }] = theory.fibres;
    const rule = gaussLine(bases.stress.count);
    this.xs = rule.map(({ xi }) => xi[0]);
    this.bases = new Array(map.dimension).fill(bases.stress);
    this.operator = operator;
    const weights: number[] = [];
    this.points = multiIndices(rule.length, map.dimension).map((at) => {
      const xi = at.map((i) => this.xs[i]);
      const [S, volume] = [tensorValues(this.bases, xi), valueAt(map.volume, xi)];
      const weight = at.reduce((all, i) => all * rule[i].weight, 1);
      weights.push(weight * volume * thickness);
      return {
        S: S.map((value) => weight * value),
        slopes: channels.map((D) => D.transposeTimes(S).map((value) => value / volume)),
      };
    });
    this.history = new LawPoints(law, cell, weights);
    this.elastic = new Float64Array(unknowns.length ** 2);
    for (const p of weights.keys()) this.addStiffness(this.elastic, p, law.elasticity);
  }

  evaluate(z: Float64Array, initial: CellStrains): Float64Array {
    const { fields, channels } = this.theory;
    const g = new Float64Array(fields * channels);
    this.history.update((p, strain) => {
      for (let c = 0; c < channels; c++) {
        const slope = this.points[p].slopes[c];
        for (let f = 0; f < fields; f++) {
          let sum = 0;
          for (let a = 0; a < slope.length; a++) sum += slope[a] * z[fields * a + f];
          g[channels * f + c] = sum;
        }
      }
      multiplyFlat(this.operator, g, strain);
    }, initial);
    return this.forcesOf((p) => this.history.points[p].stress);
  }

  matrix(stiffness: Stiffness): Float64Array {
    const { history, elastic } = this;
    const { elasticity } = history.law;
    const loss = new Float64Array(elasticity.length);
    let K = elastic;
    for (const p of this.points.keys()) {
      const moduli = history.moduli(p, stiffness);
      if (moduli === elasticity) continue;
      for (let k = 0; k < loss.length; k++) loss[k] = (1 - KEPT) * (moduli[k] - elasticity[k]);
      this.addStiffness((K = K === elastic ? elastic.slice() : K), p, loss);
    }
    return K;
  }

  strainLoad(rate: CellStrains, stiffness: Stiffness): Float64Array | undefined {
    const strain = initialStrain(this.history, rate);
    return strain && this.forcesOf((p) => product(this.history.moduli(p, stiffness), strain));
  }

  stored(): number {
    return this.history.stored;
  }

  dissipationGradient(rate: CellStrains): { z: Float64Array; factor: number } {
    return { z: this.forcesOf((p) => this.history.points[p].gradient), factor: this.history.dissipationByFactor(rate) };
  }

  values(): (xi: Xi) => Values {
    const { history, points } = this;
    const weights = history.law.components.map((_, c) => {
      const sum = new Float64Array(points.length);
      points.forEach(({ S }, p) => addScaled(sum, history.points[p].stress[c], S));
      return sum;
    });
    return (xi) => {
      const S = tensorValues(this.bases, xi);
      return { stress: weights.map((own) => dot(own, S)), ...history.outputsAt(nearestIn(this.xs, xi)) };
    };
  }

  private forcesOf(stressAt: (p: number) => Float64Array): Float64Array {
    const { fields, channels } = this.theory;
    const [forces, resultants] = [new Float64Array(this.unknowns.length), new Float64Array(fields * channels)];
    for (let p = 0; p < this.points.length; p++) {
      for (let i = 0; i < resultants.length; i++) resultants[i] = 0;
      addTransposed(resultants, this.history.weights[p], this.operator, stressAt(p));
      for (let c = 0; c < channels; c++) {
        const slope = this.points[p].slopes[c];
        for (let f = 0; f < fields; f++) {
          const resultant = resultants[channels * f + c];
          for (let a = 0; a < slope.length; a++) forces[fields * a + f] += resultant * slope[a];
        }
      }
    }
    return forces;
  }

  private addStiffness(K: Float64Array, p: number, C: Float64Array): void {
    const { fields, channels } = this.theory;
    const { slopes } = this.points[p];
    const [slots, n, width] = [fields * channels, this.unknowns.length, slopes[0].length];
    const moduli = addCongruent(
      new Float64Array(slots * slots),
      this.history.weights[p],
      this.operator,
      C,
      Math.sqrt(C.length),
    );
    const row = new Float64Array(n);
    for (let i = 0; i < slots; i++) {
      row.fill(0);
      for (let j = 0; j < slots; j++) {
        const [modulus, slope, field] = [moduli[slots * i + j], slopes[j % channels], Math.floor(j / channels)];
        for (let b = 0; modulus !== 0 && b < width; b++) row[fields * b + field] += modulus * slope[b];
      }
      const [slope, field] = [slopes[i % channels], Math.floor(i / channels)];
      for (let a = 0; a < width; a++) {
        const left = slope[a];
        for (let b = 0, at = n * (fields * a + field); b < n; b++) K[at + b] += left * row[b];
      }
    }
  }
}
