import type { BemOptions } from '../../../../model/bem-options';
import { dot } from '../../../linalg/vector';
import { AcousticTensor } from '../../../materials/acoustic-tensor';
import { CONTINUA } from '../../../materials/continuum';
import type { CohesiveLaw, Stiffness } from '../../../materials/material';
import type { Vector } from '../../../mesh/vectors';
import type { Medium } from '../integrals/medium';
import { Band } from './band';
import type { Exchange } from './band-law';
import { DamageBand } from './damage-band';
import { DiscreteCrack } from './discrete-crack';
import { Jump } from './jump';
import { PlasticBand } from './plastic-band';
import { Softening } from './softening';

/** What a point of a cell stands for. */
export interface PointShape {
  readonly normal: Vector;
  /** Of the function φ that rises from 0 to 1 across the cell. */
  readonly gradient: Vector;
  /** Of its piece of the crack. */
  readonly area: number;
}

/** What a broken cell keeps of its stiffness. */
const RESIDUAL = 1e-7;

/** Which modes a cell has: those of a jump, and after them those of an initial strain throughout it. */
export const modesOf = ({ transition = 'direct' }: BemOptions): { hasJump: boolean; hasBulk: boolean } => ({
  hasJump: transition !== 'none',
  hasBulk: transition !== 'direct',
});

/** The width h for which damage of a whole cell of width l, with its elastic energy, dissipates Gf. */
export const smearedWidth = (l: number, { ft, Gf }: CohesiveLaw, modulus: number): number =>
  l / (1 - (l * ft * ft) / (2 * modulus * Gf));

/** A point of a cell, which turns its strain into the amplitudes of its modes. It is damaged throughout, or has a jump. */
export class PointState {
  readonly amplitudes: Float64Array;
  /** The initial strain for a unit of each mode. */
  readonly initialStrains: Float64Array;
  readonly strain: Float64Array;
  /** C⁻¹ σ */
  readonly elastic: Float64Array;
  /** Across the crack. */
  readonly width: number;
  readonly area: number;
  readonly normal: Vector;
  dissipation = 0;
  private jump: Jump | undefined;
  private readonly damage: DamageBand;
  private readonly smeared: number;
  private readonly finalWidth: number;
  private readonly firstBulk: number;
  private isLoading = false;
  /** The strength q that it had when its damage bifurcated, or 0. */
  private start = 0;

  constructor(
    private readonly medium: Medium,
    private readonly shape: PointShape,
    law: CohesiveLaw,
    private readonly options: BemOptions,
  ) {
    const { d, n, E, lambda, mu } = medium;
    const { band = 'damage', damageBand, bandWidth } = options;
    const { normal, gradient } = shape;
    const { hasJump, hasBulk } = modesOf(options);
    [this.area, this.normal] = [shape.area, normal];
    const width = (this.width = 1 / dot(normal, gradient));
    this.firstBulk = hasJump ? d : 0;
    this.amplitudes = new Float64Array(this.firstBulk + (hasBulk ? n : 0));
    this.initialStrains = new Float64Array(n * this.amplitudes.length);
    if (hasJump)
      medium.sym(gradient).forEach((value, i) => (this.initialStrains[n * (i % d) + Math.floor(i / d)] = value));
    for (let i = 0; hasBulk && i < n; i++) this.initialStrains[n * (this.firstBulk + i) + i] = 1;
    [this.strain, this.elastic] = [new Float64Array(n), new Float64Array(n)];

    const h = (this.finalWidth = Math.min(width, bandWidth ?? width / (band === 'plasticity' ? 5 : 500)));
    // A whole cell can contract sideways, and a thin band cannot.
    const modulus = hasBulk || (band === 'damage' && damageBand === 'published') ? E : lambda + 2 * mu;
    const softening = new Softening(law, modulus, hasJump ? (RESIDUAL * h) / width : RESIDUAL);
    this.damage = new DamageBand(medium, softening);
    this.smeared = smearedWidth(width, law, modulus);
    if (hasBulk) return;
    const cohesion =
      band === 'discrete'
        ? new DiscreteCrack(medium, normal, softening, h)
        : band === 'damage'
          ? new Band(medium, normal, this.damage, h, undefined, damageBand !== 'published')
          : new Band(medium, normal, new PlasticBand(medium, law), h);
    this.jump = new Jump(medium, normal, gradient, cohesion);
  }

  /** Whether the cell has a jump yet. */
  get hasBifurcated(): boolean {
    return this.jump !== undefined;
  }

  /** The amplitudes are not finite if there is no answer. */
  update(strain: Float64Array): void {
    const { jump, damage, amplitudes, elastic, firstBulk } = this;
    this.strain.set(strain);
    if (jump && !jump.solve(strain)) {
      amplitudes.fill(NaN);
      return;
    }
    if (jump) amplitudes.set(jump.w);
    else {
      amplitudes.fill(0);
      this.isLoading = damage.respond(strain, this.smeared, 'tangent');
    }
    const [bulk, integrity] = jump ? [jump.bulk, jump.integrity] : [strain, damage.softening.secant];
    for (let i = 0; i < elastic.length; i++) elastic[i] = integrity * bulk[i];
    for (let i = firstBulk; i < amplitudes.length; i++) amplitudes[i] = (1 - integrity) * bulk[i - firstBulk];
    this.dissipation = this.area * (jump ? jump.cohesion.dissipation : this.width * damage.dissipation);
  }

  /** The derivatives of the amplitudes by the strain, by rows. */
  linearise(stiffness: Stiffness): Float64Array {
    const { jump, damage, medium, firstBulk, initialStrains } = this;
    const { d, n } = medium;
    const S = new Float64Array(n * this.amplitudes.length);
    if (stiffness === 'initial') return S;
    if (jump) S.set(jump.linearise(stiffness).subarray(0, d * n));
    else damage.respond(this.strain, this.smeared, stiffness);
    for (let j = 0; firstBulk < this.amplitudes.length && j < n; j++) {
      const elastic = jump
        ? undefined
        : medium.strain(Array.from({ length: n }, (_, i) => damage.stiffness[n * i + j]));
      for (let i = 0; i < n; i++) {
        let bulk = Number(i === j);
        for (let k = 0; jump && k < d; k++) bulk -= initialStrains[n * k + i] * S[n * k + j];
        S[n * (firstBulk + i) + j] = bulk - (elastic?.[i] ?? (jump?.integrity ?? 1) * bulk);
      }
    }
    return S;
  }

  dissipationGradient(): Float64Array {
    const { jump, damage, area, medium: { d, n } } = this; // prettier-ignore
    if (!(this.dissipation > 0)) return new Float64Array(n);
    return jump ? jump.linearise('tangent').subarray(d * n).map((value) => area * value) : damage.gradient.map((value) => area * this.width * value); // prettier-ignore
  }

  /** Returns what a narrowing band dissipates besides. */
  commit(): number {
    const { jump, damage } = this;
    this.dissipation = 0;
    if (jump) return this.area * jump.commit();
    if (this.isLoading) damage.respond(this.strain, this.smeared, 'tangent');
    damage.commit();
    if (this.isLoading && this.firstBulk && bifurcates(this.medium, damage.stiffness))
      this.bifurcate(damage.softening.q, damage.softening.secant);
    return 0;
  }

  exchange(swap: Exchange): void {
    const [start, integrity] = [this.start, this.jump?.integrity ?? 1].map(swap);
    if (start && !this.jump) this.bifurcate(start, integrity);
    (this.jump ?? this.damage).exchange(swap);
  }

  /** What unloading would not give back, of the energy that a secant to the origin would. */
  trapped(): number {
    return this.area * (this.jump?.cohesion.trapped() ?? 0);
  }

  /** The jump, with what damage of the whole cell adds to it. */
  opening(): number[] {
    const { medium, amplitudes, firstBulk, normal, width } = this;
    const smeared =
      firstBulk < amplitudes.length ? medium.apply(amplitudes.subarray(firstBulk), normal, 1 / 2) : [0, 0, 0];
    const across = dot(smeared, normal);
    return smeared.map((value, k) => width * (2 * value - across * normal[k]) + (k < firstBulk ? amplitudes[k] : 0));
  }

  /** From here the band narrows as its strength falls, and the bulk unloads (Oliver, Cervera and Manzoli 1999). */
  private bifurcate(start: number, integrity: number): void {
    const { medium, damage, shape, smeared, finalWidth } = this;
    const { narrowing = 0.9, transition } = this.options;
    const { softening } = damage;
    this.start = start;
    const width = (): number => narrowedWidth(softening.q / start, narrowing, smeared, finalWidth);
    const isTotal = transition === 'variable-total';
    const band = new Band(medium, shape.normal, damage, smeared, { width, isTotal });
    this.jump = new Jump(medium, shape.normal, shape.gradient, band, isTotal ? 1 : integrity);
  }
}

/** The width falls in step with the share of its strength that the band has left, until that is `end`. */
export const narrowedWidth = (left: number, end: number, first: number, last: number): number =>
  last + (first - last) * Math.max(0, (left - end) / (1 - end));

/** Whether the acoustic tensor of a tangent is singular in some direction. */
export function bifurcates({ d, C }: Medium, tangent: Float64Array): boolean {
  return new AcousticTensor(CONTINUA[d === 3 ? 'solid' : 'plane-stress']).critical(tangent, C).indicator <= 0;
}
