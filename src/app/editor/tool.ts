import type { LucideIcon } from 'lucide-react';
import type { Curve } from '../../model/curve';
import type { Point } from '../../model/geometry';
import type { StepId } from '../store/workspace';

/** Where the pointer is in the drawing. */
export interface Pointer {
  readonly exact: Point;
  /** On the nearest vertex, edge or grid point. */
  readonly snapped: Point;
  /** How far from something still counts as on it. */
  readonly reach: number;
}

/** Lines and dots in the drawing's coordinates. */
export interface Figure {
  readonly curves: readonly Curve[];
  readonly points: readonly Point[];
}

/** A tool collects pointer positions, one for a click and two for a drag, until it can act. */
export interface Tool {
  readonly id: string;
  readonly label: string;
  readonly icon: LucideIcon;
  readonly key: string;
  /** What to do next, in a line. */
  readonly hint: string;
  readonly step?: StepId;
  /** Whether dragging moves the view. */
  readonly pans?: boolean;
  /** Returns false if it needs more. `finishing` is set when the user says that there are no more. */
  apply(pointers: readonly Pointer[], finishing: boolean): boolean;
  /** What it would do, were the last pointer a click. */
  preview(pointers: readonly Pointer[]): Figure;
}

export const NOTHING: Figure = { curves: [], points: [] };
