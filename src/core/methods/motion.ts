import type { Initial } from '../../model/dynamics';
import type { Stiffness } from '../materials/material';
import type { Axis, Readings } from '../results/history';
import type { Trial } from './system';

export interface MotionOptions {
  readonly lumped: boolean;
  /** C has these multiples of the mass and of the initial stiffness, beside the materials' own damping. */
  readonly damping: { readonly mass: number; readonly stiffness: number };
}

/** The multiple of one loading at some time, with its first and second derivatives. */
export type Drive = readonly [value: number, rate: number, acceleration: number];

/** The matrices of a body that eigenproblems are made of. Products are new vectors. */
export interface Matrices {
  readonly size: number;
  /** With the initial stiffness. */
  stiffness(x: Float64Array): Float64Array;
  /** Overwrites b with its product with the inverse of the matrix last factorised. */
  solve(b: Float64Array): void;
  /** Makes the state last evaluated a mode, scaled so that its largest displacement is `amplitude`. */
  showMode(x: Float64Array, amplitude: number): void;
}

/** The stiffness K, and the geometric stiffness G of the stresses that the loads make in a linear analysis. */
export interface Stability extends Matrices {
  geometric(x: Float64Array): Float64Array;
  /** Factorises K + λ G, and returns the number of negative pivots. */
  factorise(lambda: number): number;
  /** x, y and z at each node of the mesh, of the mode on show. */
  nodalDisplacements(): Float64Array;
}

/**
 * M a + C v + f(x) = F(t). The system's first loading has all the loads, and so says what is restrained. Each later one
 * is a part of F, with its own drive.
 */
export interface Motion extends Matrices {
  readonly isLinear: boolean;
  readonly axes: { readonly load: Axis; readonly displacement: Axis };
  readonly diagonals: { readonly mass: Float64Array; readonly stiffness: Float64Array };
  /** For each axis along which the body can move: the unknowns of a unit shift, the forces M times it, and the whole mass. */
  readonly shifts: readonly { axis: string; x: Float64Array; inertia: Float64Array; mass: number }[];
  /** Whether modes uncouple C. */
  readonly isDampingClassical: boolean;
  mass(a: Float64Array): Float64Array;
  damping(v: Float64Array): Float64Array;
  /** Factorises k K + c C + m M, and returns the number of negative pivots. */
  factorise(k: number, c: number, m: number, stiffness?: Stiffness): number;
  /** The residual is F − f, with the inertia and the damping of imposed motions counted in F. */
  evaluate(x: Float64Array, drives: readonly Drive[]): Trial;
  /** Takes the state last evaluated as the next in time. */
  commit(v: Float64Array, a: Float64Array): void;
  initialState(initial: readonly Initial[]): { x: Float64Array; v: Float64Array };
  /** Of the state last committed. */
  readings(): Readings;
}
