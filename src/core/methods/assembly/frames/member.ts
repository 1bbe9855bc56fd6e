import { spaceOf } from '../../../../model/spaces';
import type { Rows } from '../../../linalg/dense';
import type { MemberStrain } from '../../../materials/sections/member-section';
import { nodePosition } from '../../../mesh/mesh';
import { apart, between, type Vector } from '../../../mesh/vectors';
import { memberAxes } from '../../member-axes';
import type { Specimen } from '../../specimen';
import { combination } from '../resultant-blocks';
import { higherMode } from './higher-modes';

export interface MemberKind {
  readonly strains: readonly string[];
  /** For each end, the member's own axes about which it turns freely. */
  readonly released: readonly (readonly number[])[];
  /** Whether the axial strain varies along it, as it must where a moving neutral axis couples it to bending. */
  readonly hasBubble: boolean;
  /** Whether it may turn far, so that only its chord can say where its mass and its loads are. */
  readonly isLarge: boolean;
  /** Of a member that is in equilibrium at so many sections: its strains are then polynomials through their values there. */
  readonly sections?: number;
}

/** Hermite's cubics for a value and a slope at each end, by the share of the length, with their first two derivatives. */
export const hermite = (t: number, L: number): Rows => [
  [1 - 3 * t * t + 2 * t ** 3, L * t * (1 - t) ** 2, t * t * (3 - 2 * t), L * t * t * (t - 1)],
  [(6 * t * (t - 1)) / L, (1 - t) * (1 - 3 * t), (6 * t * (1 - t)) / L, t * (3 * t - 2)],
  [(12 * t - 6) / L ** 2, (6 * t - 4) / L, (6 - 12 * t) / L ** 2, (6 * t - 2) / L],
];

/**
 * One element of a frame. It deflects as a cubic. Beside the unknowns of its nodes it has one for each hinge, one for each
 * constant shear strain and one for its bubble, so that none of them rests on the section being elastic.
 */
export class Member {
  readonly unknowns: number[] = [];
  readonly length: number;
  readonly axes: readonly Vector[];
  readonly nodes: readonly number[];
  readonly isTruss: boolean;
  /** By end and by the member's own axis, as rows over the unknowns. */
  readonly moves: Rows[];
  readonly turns: Rows[];
  private readonly shears: Rows;
  private readonly bubble: number[];
  /** For each strain, the unknowns of its modes of higher degree, with that degree. */
  readonly modes: Map<string, [degree: number, index: number][]>;
  private readonly ends: Vector[];

  constructor(
    specimen: Specimen,
    readonly cell: number,
    readonly kind: MemberKind,
    newUnknown: () => number,
  ) {
    const fields = spaceOf(specimen.model).unknowns;
    this.nodes = specimen.mesh.cells[cell].nodes;
    this.ends = this.nodes.map((node) => nodePosition(specimen.mesh, node));
    this.length = apart(this.ends[0], this.ends[1]);
    this.axes = memberAxes(specimen, cell);
    this.isTruss = kind.strains.length === 1;
    const nodal = [0, 1].flatMap((end) =>
      fields.flatMap((name, f) => (this.isTruss && name[0] === 'r' ? [] : { end, name, f })),
    );
    for (const { end, f } of nodal) this.unknowns.push(fields.length * this.nodes[end] + f);
    const extra = (isWanted: boolean): number => (isWanted ? this.unknowns.push(newUnknown()) - 1 : -1);
    const hinges = kind.released.map((axes) => [0, 1, 2].map((axis) => extra(axes.includes(axis))));
    const shears = ['gy', 'gz'].map((name) => extra(kind.strains.includes(name)));
    const bubble = extra(kind.hasBubble);
    const degrees = Array.from({ length: kind.sections ?? 0 }, (_, k) => k);
    this.modes = new Map(
      kind.strains.map((name) => [
        name,
        degrees.slice(name === 'ky' || name === 'kz' ? 2 : 1).map((k) => [k, extra(true)]),
      ]),
    );

    const only = (index: number): number[] => this.unknowns.map((_, a) => Number(a === index));
    const along = (end: number, prefix: string, axis: Vector): number[] =>
      this.unknowns.map((_, a) =>
        nodal[a]?.end === end && nodal[a].name[0] === prefix ? axis['xyz'.indexOf(nodal[a].name[1])] : 0,
      );
    this.moves = [0, 1].map((end) => this.axes.map((axis) => along(end, 'u', axis)));
    this.turns = [0, 1].map((end) =>
      this.axes.map((axis, k) => combination([1, along(end, 'r', axis)], [1, only(hinges[end][k])])),
    );
    this.shears = shears.map(only);
    this.bubble = only(bubble);
  }

  positionAt(t: number): number[] {
    return between(this.ends[0], this.ends[1], t);
  }

  /** The change of the displacement along one of its axes from end to end, over the length. */
  chord(axis: number): number[] {
    return combination([-1 / this.length, this.moves[0][axis]], [1 / this.length, this.moves[1][axis]]);
  }

  /** The slope of the axis at an end, towards y (1) or z (2). */
  slope(end: number, axis: number): number[] {
    return combination([axis === 1 ? 1 : -1, this.turns[end][3 - axis]], [1, this.shears[axis - 1]]);
  }

  strain(name: MemberStrain, t: number): number[] {
    const { length: L, turns } = this;
    if (name === 'xx') return combination([1, this.chord(0)], [4 - 8 * t, this.bubble], [1, this.higher(name, t, 0)]);
    if (name === 'kx')
      return combination([-1 / L, turns[0][0]], [1 / L, turns[1][0]], [1 / L, this.higher(name, t, 0)]);
    if (name[0] === 'g') return combination([1, this.shears[name === 'gy' ? 0 : 1]], [1, this.higher(name, t, 0)]);
    return name === 'kz' ? this.deflection(1, t, 2) : combination([-1, this.deflection(2, t, 2)]);
  }

  /** The displacements along its own axes, then the rotations about them. */
  motions(t: number): Rows {
    const linear = (rows: Rows[], axis: number): number[] => combination([1 - t, rows[0][axis]], [t, rows[1][axis]]);
    const axial = combination(
      [1, linear(this.moves, 0)],
      [4 * t * (1 - t) * this.length, this.bubble],
      [this.length, this.higher('xx', t, 1)],
    );
    if (this.isTruss || this.kind.isLarge)
      return [axial, ...[1, 2].map((k) => linear(this.moves, k)), ...[0, 1, 2].map((k) => linear(this.turns, k))];
    const rotation = (axis: number, sign: number): number[] =>
      combination([sign, this.deflection(axis, t, 1)], [-sign, this.shears[axis - 1]]);
    return [
      axial,
      ...['gy', 'gz'].map((shear, k) =>
        combination([1, this.deflection(k + 1, t, 0)], [this.length, this.higher(shear, t, 1)]),
      ),
      combination([1, linear(this.turns, 0)], [1, this.higher('kx', t, 1)]),
      rotation(2, -1),
      rotation(1, 1),
    ];
  }

  /** A motion such as "ux" or "rz" in the model's axes, from those in its own. */
  inModelAxes(motions: Rows, [prefix, axis]: string): number[] {
    return combination(
      ...this.axes.map((own, k) => [own['xyz'.indexOf(axis)], motions[(prefix === 'u' ? 0 : 3) + k]] as const),
    );
  }

  private deflection(axis: number, t: number, order: number): number[] {
    const [a, b, c, d] = hermite(t, this.length)[order];
    return combination(
      [a, this.moves[0][axis]],
      [b, this.slope(0, axis)],
      [c, this.moves[1][axis]],
      [d, this.slope(1, axis)],
      [this.length ** (1 - order), this.higher(axis === 1 ? 'kz' : 'ky', t, 2 - order)],
    );
  }

  private higher(name: string, t: number, integrals: number): number[] {
    const row = this.unknowns.map(() => 0);
    for (const [degree, index] of this.modes.get(name) ?? []) row[index] = higherMode(degree, t, integrals);
    return row;
  }
}
