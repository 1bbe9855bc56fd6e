import type { BemOptions } from '../../../../model/bem-options';
import type { Problem } from '../../../../model/problem';
import { dot } from '../../../linalg/vector';
import type { CohesiveLaw } from '../../../materials/material';
import type { Vector } from '../../../mesh/vectors';
import type { Body } from '../body';
import type { Spot } from '../boundary/boundary';
import type { CrackCell } from './cell';
import type { Outline } from './cell-form';
import type { Rim } from './rim';

/** What the cracks of a plane body grow in. */
export interface Plane {
  readonly body: Body;
  readonly rim: Rim;
  readonly options: BemOptions;
}

/** The stretch of a crack in one cell. */
export interface Piece {
  readonly cell: CrackCell;
  readonly from: Vector;
  readonly to: Vector;
  /** The cell of the mesh that it is, if it is one. */
  readonly host?: number;
}

/** A crack from where it began. One that has ended has no tip. */
export interface Track {
  readonly pieces: readonly Piece[];
  readonly tip?: Tip;
}

export interface Tip {
  readonly position: Vector;
  /** Of the elastic cell ahead. */
  readonly outline: Outline;
  /** The stress there over ft. */
  load(): number;
  /** Cracks that cell. It may end at the tip of another track, which then `joins` it. */
  advance(tracks: readonly Track[]): { piece: Piece; tip?: Tip; joins?: Tip; fault?: Problem };
}

/** Where a crack may start. */
export interface Origin {
  readonly position: Vector;
  /** Into the body. */
  readonly direction: Vector;
  /** Left out, it is inside the body. */
  readonly spot?: Spot;
  /** Whether the stress there is singular. */
  readonly isCorner: boolean;
  /** The width of the notch whose end it is in the middle of. */
  readonly notch?: number;
  /** Of its first cell, and the way across the body from it. */
  readonly size: number;
  readonly across: number;
  /** Whether it runs straight along a held edge, or along one that is a plane of symmetry. */
  readonly wall?: 'held' | 'mirror';
  /** The line that it has to follow. */
  readonly path?: readonly Vector[];
}

export const turned = ([x, y]: Vector, angle: number): Vector => [
  x * Math.cos(angle) - y * Math.sin(angle),
  x * Math.sin(angle) + y * Math.cos(angle),
  0,
];

/** The normal of a crack points to its left. */
export const leftOf = ([x, y]: Vector): Vector => [-y, x, 0];

export const ahead = (from: Vector, direction: Vector, distance: number): Vector =>
  from.map((x, k) => x + distance * direction[k]);

export const stressAcross = ({ problem }: Body, stress: ArrayLike<number>, direction: Vector): number =>
  dot(problem.medium.apply(stress, leftOf(direction)), leftOf(direction));

/** That of the material at a position, if it can crack. */
export function lawAt({ problem }: Body, position: Vector): CohesiveLaw | undefined {
  const found = problem.locator.find(position.slice(0, problem.medium.d), true).at(0);
  return found && problem.laws[problem.specimen.cellSections[found.cell]];
}

/**
 * At a cohesive tip the principal stresses are nearly equal, and their axes mean little. So a crack turns by −2τ/σ of
 * the traction ahead, as a sharp one does by −2KII/KI, but never past a principal axis. Where the
 * tension across it has run out, there is nothing to steer by.
 */
export function turnFromShear({ problem }: Body, stress: ArrayLike<number>, direction: Vector, ft: number): number {
  const traction = problem.medium.apply(stress, leftOf(direction));
  const tension = dot(traction, leftOf(direction));
  const excess = tension - dot(problem.medium.apply(stress, direction), direction);
  return (
    2 *
    Math.atan2(-dot(traction, direction), Math.max(tension, ft, 2 * excess)) *
    Math.min(1, Math.max(0, (2 * tension) / ft))
  );
}

/** Whether generated cells have a linear jump. */
export function isLinear({ options: { jump, transition = 'direct' } }: Plane): boolean {
  return jump ? jump === 'linear' : transition === 'direct';
}
