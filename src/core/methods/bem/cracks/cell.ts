import type { BemOptions } from '../../../../model/bem-options';
import type { Problem } from '../../../../model/problem';
import { formatNumber, formatPoint } from '../../../../model/wording';
import type { CohesiveLaw } from '../../../materials/material';
import { apart, meanOf, minus, type Vector } from '../../../mesh/vectors';
import type { Crack } from '../../../results/frame';
import { equivalentStress } from '../bands/damage-band';
import { modesOf, PointState, type PointShape } from '../bands/point-state';
import type { Body } from '../body';
import type { Probe } from '../probe';
import { Inclusion, nodalVectors } from '../integrals/inclusion';
import type { Medium } from '../integrals/medium';
import type { Panel } from '../integrals/panel';

/** The edges of a cell, as pairs of points. */
export type Outline = readonly (readonly Vector[])[];

export interface CellPoint {
  readonly probe: Probe;
  readonly state: PointState;
}

/** Where the cells come from. All of it refers to the state last evaluated. */
export interface Layout {
  /** Whether the stress somewhere is past the point where a cell should have been added. */
  isOverdue(): boolean;
  /** The cells that are to crack now, or why one that should cannot. */
  grow(): { cells: readonly CrackCell[]; fault?: Problem };
  commit(): void;
  retract(): void;
  cracks(): Crack[];
  outlines(): Outline[];
  readonly warnings: readonly Problem[];
}

/**
 * A cell is added at this share of ft. It stays shut until ft, so that the load does not jump when it comes.
 */
export const EARLY = 0.98;
/** An elastic step ends at this share, so that no cell that it adds is already past its strength. */
export const OVERDUE = 0.99;

/** What is compared with ft: the tension that would open a cell, or what would damage all of it, if it starts so. */
export const severityOf = (
  medium: Medium,
  options: BemOptions,
  stress: Float64Array,
  tension = medium.major(stress).value,
): number => (modesOf(options).hasBulk ? equivalentStress(medium, stress) : tension);

/** A row of cells that are damaged to the end is unstable if each is judged at its centre, so those take their mean strain. */
export const takesMean = (options: BemOptions): boolean => !modesOf(options).hasJump;

/** A side of a cell, with φ at its nodes. */
export interface Side {
  readonly panel: Panel;
  readonly phi: readonly number[];
}

export interface CellShape {
  readonly sides: readonly Side[];
  readonly outline: Outline;
  /** The boundary elements that are among its sides. */
  readonly elements: readonly number[];
  readonly points: readonly (PointShape & { readonly probe: Probe })[];
  /** φ inside it. */
  phi(position: Vector): number;
  /** For each mode of the jump, the field whose strain is the initial strain. Left out, it is φ along each axis. */
  jumps?(position: Vector, phi: number): Vector[];
}

/** A cell that has cracked. */
export class CrackCell {
  readonly points: readonly CellPoint[];
  readonly inclusion: Inclusion;
  readonly amplitudes: Float64Array;
  readonly outline: Outline;
  readonly elements: readonly number[];
  readonly centre: Vector;
  readonly radius: number;

  constructor(body: Body, shape: CellShape, law: CohesiveLaw, options: BemOptions) {
    const { medium, kelvin } = body.problem;
    ({ outline: this.outline, elements: this.elements } = shape);
    const centre = (this.centre = meanOf(shape.points.map(({ probe }) => probe.position)));
    this.radius = 1.01 * Math.max(...shape.outline.flat().map((corner) => apart(corner, centre)));
    this.points = shape.points.map((point) => ({
      probe: point.probe,
      state: new PointState(medium, point, law, options),
    }));
    const { hasJump, hasBulk } = modesOf(options);
    const units = (count: number): number[][] =>
      Array.from({ length: count }, (_, k) => Array.from({ length: count }, (_, i) => Number(i === k)));
    const fields = (position: Vector, phi: number): Vector[] => [
      ...(hasJump ? (shape.jumps?.(position, phi) ?? units(medium.d).map((axis) => axis.map((x) => x * phi))) : []),
      ...(hasBulk ? units(medium.n).map((strain) => medium.apply(strain, minus(position, centre), 1 / 2)) : []),
    ];
    const faces = shape.sides.map(({ panel, phi }) => ({
      panel,
      displacements: nodalVectors(panel, medium.d, (position, a) => fields(position, phi[a])),
    }));
    const count = fields(centre, 0).length;
    this.inclusion = new Inclusion(kelvin, count, faces, {
      displacements: (position) => fields(position, shape.phi(position)),
    });
    this.amplitudes = new Float64Array(count);
  }

  /** Takes the amplitudes from its points. */
  gather(): void {
    this.points.forEach(({ state: { amplitudes } }, p) => this.amplitudes.set(amplitudes, p * amplitudes.length));
  }
}

/** A wider cell stores more energy at its peak than it can dissipate. */
export const widestCell = ({ E }: Medium, { curve }: CohesiveLaw): number => E / curve.steepest;

export function tooWide(
  medium: Medium,
  law: CohesiveLaw,
  width: number,
  at: Vector,
  cure: string,
): Problem | undefined {
  const widest = widestCell(medium, law);
  if (width < widest) return undefined;
  const position = at.slice(0, medium.d);
  const message = `a crack has reached a cell at ${formatPoint(position)} that is ${formatNumber(width, 3)} wide, and its Gf allows less than ${formatNumber(widest, 3)}. ${cure}`;
  return { path: ['method', 'bem'], message, at: position };
}

/** Half of a crack that lies in a plane of symmetry: the whole opens twice as far. */
export const mirrored = ({ ft, Gf, curve }: CohesiveLaw): CohesiveLaw => ({
  ft,
  Gf: Gf / 2,
  curve: {
    traction: (w) => curve.traction(2 * w),
    slope: (w) => 2 * curve.slope(2 * w),
    work: (w) => curve.work(2 * w) / 2,
    energy: curve.energy / 2,
    steepest: 2 * curve.steepest,
  },
});
