import type { Crack } from './frame';

export type CrackAges = Pick<Crack, 'id' | 'positions' | 'formed'>;

/** The last converged step of a run, from which another can go on. */
export interface Checkpoint {
  /** Stands for all of the model that has to stay the same. */
  readonly basis: string;
  readonly step: number;
  /** The stages that have begun: their loads, and the load factor and the unknowns that each has reached. */
  readonly stages: readonly { readonly loads: readonly number[]; readonly factor: number; readonly x: Float64Array }[];
  /** What the last of them remembers of its path. */
  readonly memory: PathMemory;
  /** The system's own snapshot. */
  readonly state: readonly Float64Array[];
  /** Those of its frame, so that they keep their numbers and ages. */
  readonly cracks?: readonly CrackAges[];
}

export interface PathMemory {
  /** The largest size of the load so far, and of the forces in play. */
  peak: number;
  largestForces: number;
  /** Load over displacement in the first step; 0 before it. */
  firstStiffness: number;
  /** How many turning points of a programme have been passed. */
  turns: number;
  /** The monitors' values where the stage began. */
  start: readonly number[];
}
