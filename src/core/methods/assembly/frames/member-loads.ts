import type { Motion } from '../../../../model/spaces';
import type { SiteForce } from '../../forces';
import { hermite, type Member } from './member';

/** Along the axis and about it at both ends, then for each plane of bending a force and a moment at both ends. */
const WIDTH = 12;

/**
 * The loads between the ends of each beam, as the forces that they put on its clamped ends. They are tallied on unknowns
 * that are always held, so that they grow, stay and vary in time with the loads in every kind of analysis.
 */
export class MemberLoads {
  readonly unknowns: readonly number[];
  private readonly starts: number[];

  constructor(
    private readonly fields: readonly Motion[],
    private readonly members: readonly Member[],
    first: number,
  ) {
    let next = first;
    this.starts = members.map(({ isTruss, kind }) => (isTruss || kind.isLarge ? -1 : (next += WIDTH) - WIDTH));
    this.unknowns = Array.from({ length: next - first }, (_, i) => first + i);
  }

  add({ site: { cell, xi }, force }: SiteForce, forces: Float64Array): void {
    const start = this.starts[cell];
    if (start < 0 || Math.abs(xi[0]) === 1) return;
    const { axes, length } = this.members[cell];
    const [along, about] = ['u', 'r'].map((prefix) =>
      axes.map((axis) =>
        this.fields.reduce(
          (sum, [kind, name], f) => sum + (kind === prefix ? force[f] * axis['xyz'.indexOf(name)] : 0),
          0,
        ),
      ),
    );
    const t = (xi[0] + 1) / 2;
    const [values, slopes] = hermite(t, length);
    const shares = [
      ...[along[0], about[0]].flatMap((value) => [(1 - t) * value, t * value]),
      ...values.map((value, a) => value * along[1] + slopes[a] * about[2]),
      ...values.map((value, a) => value * along[2] - slopes[a] * about[1]),
    ];
    shares.forEach((share, i) => (forces[start + i] += share));
  }

  of(cell: number, forces: Float64Array): Float64Array {
    const start = this.starts[cell];
    return start < 0 ? new Float64Array(WIDTH) : forces.subarray(start, start + WIDTH);
  }
}
