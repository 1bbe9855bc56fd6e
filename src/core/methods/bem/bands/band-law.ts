/** How a law is to answer: from its committed state alone, or free to soften, with the one or the other matrix. */
export type Response = 'held' | 'secant' | 'tangent';

/** Is given each number of a committed state in turn, and returns what it is to be. So one method saves and restores. */
export type Exchange = (value: number) => number;

/** The law of a band, or of a whole cell, at one point. It keeps its own state. */
export interface BandLaw {
  readonly stress: Float64Array;
  /** By rows. */
  readonly stiffness: Float64Array;
  /** Per volume since the committed state, and its derivative by the strain. */
  readonly dissipation: number;
  readonly gradient: Float64Array;
  /** Per volume: what unloading would give back. */
  readonly stored: number;
  /** Returns whether it is loading. */
  respond(strain: Float64Array, width: number, response: Response): boolean;
  commit(): void;
  exchange(swap: Exchange): void;
}

/** What holds a crack together, given its jump w and the strain b of the bulk beside it. Energies are per area. */
export abstract class Cohesion {
  readonly traction: Float64Array;
  /** The derivatives of the traction, by rows, and then in a last row those of the dissipation. */
  readonly byJump: Float64Array;
  readonly byBulk: Float64Array;
  dissipation = 0;

  constructor(d: number, n: number) {
    this.traction = new Float64Array(d);
    this.byJump = new Float64Array((d + 1) * d);
    this.byBulk = new Float64Array((d + 1) * n);
  }

  /** Returns whether it is loading. */
  abstract respond(bulk: Float64Array, jump: Float64Array, response: Response): boolean;
  /** Of the state last responded to. Returns the energy that a change of the band's width lets go. */
  abstract commit(): number;
  abstract exchange(swap: Exchange): void;
  /** ½ t · w, less what unloading would give back. */
  abstract trapped(): number;
}
