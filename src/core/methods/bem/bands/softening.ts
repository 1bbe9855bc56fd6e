import type { CohesiveLaw } from '../../../materials/material';
import type { Exchange } from './band-law';

/** Below this share of growth, a driving variable is where it was. */
const ROUNDING = 1e-9;

/**
 * The scalars of Oliver's damage model: the threshold r, the strength q, and the secant q/r. A band of width h that is
 * driven on by dr opens by h dr/√M, and q √M is what the material's own curve carries at that opening.
 */
export class Softening {
  readonly r0: number;
  r: number;
  q: number;
  /** dq/dr */
  H = 0;
  /** Per volume since the committed state, in pure opening. */
  dissipation = 0;
  private opening = 0;
  private readonly root: number;
  private old: { r: number; q: number; opening: number };

  /** The secant never falls below `floor`, so that a piece which has broken off stays in the equations. */
  constructor(
    readonly law: CohesiveLaw,
    modulus: number,
    private readonly floor: number,
  ) {
    this.root = Math.sqrt(modulus);
    this.r = this.q = this.r0 = law.ft / this.root;
    this.old = { r: this.r, q: this.q, opening: 0 };
  }

  get secant(): number {
    return Math.max(this.q / this.r, this.floor);
  }

  /** The secant's derivative by r. */
  get secantSlope(): number {
    return this.q / this.r > this.floor ? (this.H - this.q / this.r) / this.r : 0;
  }

  /** The dissipation's. */
  get dissipationSlope(): number {
    return (this.q - this.H * this.r) / 2;
  }

  /** Returns whether it is loading. */
  drive(tau: number, width: number): boolean {
    const { old, root, law: { curve } } = this; // prettier-ignore
    ({ r: this.r, q: this.q, opening: this.opening } = old);
    this.H = this.dissipation = 0;
    if (!(tau > old.r * (1 + ROUNDING))) return false;
    const opening = (this.opening = old.opening + (width * (tau - old.r)) / root);
    this.r = tau;
    this.q = curve.traction(opening) / root;
    this.H = (curve.slope(opening) * width) / (root * root);
    this.dissipation = Math.max(
      0,
      (curve.work(opening) - curve.work(old.opening)) / width - (this.q * tau - old.q * old.r) / 2,
    );
    return true;
  }

  commit(): void {
    this.old = { r: this.r, q: this.q, opening: this.opening };
  }

  exchange(swap: Exchange): void {
    const { r, q, opening } = this.old;
    this.old = { r: swap(r), q: swap(q), opening: swap(opening) };
  }
}
