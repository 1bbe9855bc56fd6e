import { dot, norm } from '../../../linalg/vector';
import type { CohesiveLaw } from '../../../materials/material';
import type { Medium } from '../integrals/medium';
import type { BandLaw, Exchange, Response } from './band-law';

/** The share of ft that a broken band keeps. */
const FLOOR = 1e-3;

/**
 * Associative plasticity on the cone √(2/3) |dev σ| + p = q, in plane stress (Manzoli and Venturini 2007). With Mohr's
 * centre c and radius ρ it is 4ρ² + 4qc = 3q². The strength q is the material's curve at h times the multiplier.
 */
export class PlasticBand implements BandLaw {
  readonly stress = new Float64Array(3);
  readonly stiffness = new Float64Array(9);
  readonly gradient = new Float64Array(3);
  dissipation = 0;
  stored = 0;
  private old = { plastic: new Float64Array(3), opening: 0 };
  private trial = this.old;

  constructor(
    private readonly medium: Medium,
    private readonly law: CohesiveLaw,
  ) {}

  respond(strain: Float64Array, width: number, response: Response): boolean {
    const { medium, old, stress, stiffness, gradient, law } = this;
    const elastic = strain.map((value, i) => value - old.plastic[i]);
    medium.stress(elastic, stress);
    const flow = response === 'held' ? 0 : this.returnToCone(stress, width);
    const left = medium.strain(stress);
    const opening = old.opening + width * flow;
    this.trial = flow ? { plastic: strain.map((value, i) => value - left[i]), opening } : old;
    this.dissipation = (law.curve.work(opening) - law.curve.work(old.opening)) / width;
    this.stored = dot(stress, left) / 2;
    stiffness.set(medium.C);
    gradient.fill(0);
    const step = 1e-6 * norm(elastic);
    for (let j = 0; flow && response === 'tangent' && j < 3; j++) {
      const moved = medium.stress(elastic.with(j, elastic[j] + step));
      gradient[j] = (law.curve.traction(opening) * (this.returnToCone(moved, width) - flow)) / step;
      for (let i = 0; i < 3; i++) stiffness[3 * i + j] = (moved[i] - stress[i]) / step;
    }
    return flow > 0;
  }

  commit(): void {
    this.old = this.trial;
  }

  exchange(swap: Exchange): void {
    this.old = { plastic: this.old.plastic.map(swap), opening: swap(this.old.opening) };
  }

  /** Overwrites a trial stress, and returns the smallest multiplier that brings it to the surface. */
  private returnToCone(stress: Float64Array, width: number): number {
    const { E, nu, mu } = this.medium;
    const { ft, curve } = this.law;
    const [centre, half] = [(stress[0] + stress[1]) / 2, (stress[0] - stress[1]) / 2];
    const radius = Math.sqrt(half * half + stress[2] * stress[2]);
    const strength = (flow: number): number => Math.max(FLOOR * ft, curve.traction(this.old.opening + width * flow));
    let [c, shrink] = [centre, 1];
    const excess = (flow: number): number => {
      const q = strength(flow);
      const [b, a] = [q - (2 * centre) / 3, (8 * E * q * flow) / (9 * (1 - nu))];
      const root = Math.sqrt(b * b + a);
      const z = b > 0 ? (b + root) / 2 : a / (2 * (root - b));
      [c, shrink] = [1.5 * (q - z), z / (z + (4 * mu * flow) / 3)];
      return 4 * (shrink * radius) ** 2 + 4 * q * c - 3 * q * q;
    };
    const q = strength(0);
    if (!(4 * radius * radius + 4 * q * centre > 3 * q * q * (1 + 1e-7))) return 0;
    let [low, high] = [0, (1e-3 * q) / E];
    while (excess(high) > 0) [low, high] = [high, 4 * high];
    while (high - low > 1e-15 * high) {
      const middle = (low + high) / 2;
      if (excess(middle) > 0) low = middle;
      else high = middle;
    }
    excess(high);
    stress.set([c + shrink * half, c - shrink * half, shrink * stress[2]]);
    return high;
  }
}
