import { distance } from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import type { Problem } from '../../../model/problem';
import { formatPoint } from '../../../model/wording';
import { dot } from '../../linalg/vector';
import { joined, tipsOf, type CutCrack, type Stretch, type Tip } from './crack';
import type { Criterion } from './criteria';
import { CLEARANCE, mouthNear } from './mouths';
import { along, centreOf, crosses, gapTo, heading, leftOf, moved, opposite, sidesOf, turn } from './polygons';
import { SPACING, STRIDE, type Setting } from './setting';
import { headingAlong, wallBeside } from './walls';

/**
 * The severities at which a tip advances, the first crack starts, and a further one does. A new stretch is shut until
 * its own traction reaches the strength, so coming early costs nothing and keeps the path smooth. Further cracks wait a
 * little, so that a uniform stress opens only one.
 */
const SEVERITY = { advance: 0.85, first: 0.999, further: 1.02 };
/** The length of crack whose direction a tip turns from, in sizes of a cell. */
const MEMORY = 8;
/** The cosine of the most that two tips turn to meet. */
const FACING = 0.5;

/** Starts and lengthens cohesive cracks, a whole cell at a time, in one state of the body. */
export class CohesiveGrowth {
  /** Set if the cracks cannot go on. */
  fault: Problem | undefined;

  constructor(
    private readonly setting: Setting,
    private cracks: readonly CutCrack[],
    private readonly criterion: Criterion,
    /** The opening that the bulk has smeared in a cell, across a normal. */
    private readonly smearedIn: (cell: number, normal: Point) => number,
  ) {}

  /** Whether a crack should have started or advanced before this state. */
  isOverdue(): boolean {
    const isLate = (tip: Tip): boolean => this.severityAt(tip) > 1;
    return (
      this.cracks.some((crack) => tipsOf(crack).some(({ tip }) => isLate(tip))) || this.weakest(1.001) !== undefined
    );
  }

  /** The longer cracks, if any are. A new crack starts only when no tip advances. */
  grow(): readonly CutCrack[] | undefined {
    const before = this.cracks;
    for (const crack of before) {
      for (const { tip, end } of tipsOf(crack))
        if (this.severityAt(tip) >= SEVERITY.advance)
          this.advance(crack.id, end, this.setting.handsOver ? 0.1 : STRIDE);
    }
    const weakest = this.cracks === before && !this.fault && this.weakest(1);
    if (weakest) this.start(weakest.cell, weakest.at);
    return this.cracks === before ? undefined : this.cracks;
  }

  /** The cell ahead of a tip may be a sliver's neighbour that says little, so those beside it count too. */
  private severityAt({ cell, side }: Tip): number {
    const { setting, criterion } = this;
    const { topology } = setting.host;
    if (!setting.behaviourOf(cell).cohesive) return 0;
    const beside = side === undefined ? [] : topology.facetCell({ cell, side }).nodes.flatMap((node) => [...topology.cellsAt(node)]); // prettier-ignore
    const whole = beside.filter((near) => this.cracks.every(({ stretches }) => stretches.every((own) => own.cell !== near))); // prettier-ignore
    return Math.max(...[cell, ...whole].map((near) => criterion.severityOf(near).severity));
  }

  /** The most severe point away from all cracks, if it is beyond a multiple of the threshold. */
  private weakest(margin: number): { cell: number; at: Point } | undefined {
    const { setting, cracks } = this;
    const { host } = setting;
    const stretches = cracks.flatMap((crack) => crack.stretches);
    let most = margin * (stretches.some(({ cohesive }) => cohesive) ? SEVERITY.further : SEVERITY.first);
    let found: { cell: number; at: Point } | undefined;
    for (let cell = 0; cell < host.sizes.length; cell++) {
      if (!setting.behaviourOf(cell).cohesive) continue;
      const { severity, at } = this.criterion.severityOf(cell);
      if (!(severity > most * (1 + 1e-9))) continue;
      const spacing = setting.spacingAt(
        cell,
        host.mesh.cells[cell].nodes.some((node) => host.notches.has(node)),
      );
      if (stretches.every(({ a, b }) => gapTo(a, b, at) > spacing)) [most, found] = [severity, { cell, at }];
    }
    return found;
  }

  /** From the boundary near the cell, or else both ways from its centre. */
  private start(cell: number, at: Point): void {
    const id = Math.max(-1, ...this.cracks.flatMap(({ id, absorbed = [] }) => [id, ...absorbed])) + 1;
    const centre = centreOf(this.setting.host.polygons[cell]);
    const mouth = mouthNear(this.setting, this.criterion, cell, at);
    const direction = this.criterion.directionAt(cell, centre);
    const tips: CutCrack['tips'] = mouth
      ? [undefined, mouth]
      : [{ at: centre, cell, direction: opposite(direction) }, { at: centre, cell, direction }]; // prettier-ignore
    this.cracks = [...this.cracks, { id, stretches: [], tips }];
    if (!mouth) this.advance(id, 0, STRIDE);
    this.advance(id, 1, STRIDE);
    this.cracks = this.cracks.filter(({ stretches }) => stretches.length);
  }

  /** By a `stride` of cells at least, and on while the cells ahead are beyond their strength. */
  private advance(id: number, end: number, stride: number): void {
    const { setting, criterion } = this;
    const { host } = setting;
    for (let travelled = 0; ;) {
      const crack = this.cracks.find((own) => own.id === id);
      const tip = crack?.tips[end];
      if (!crack || !tip || !setting.behaviourOf(tip.cell).cohesive) return;
      if (travelled >= stride && criterion.severityOf(tip.cell).severity < SEVERITY.first) return;
      const trend = crack.stretches.length ? this.trendOf(crack, end, tip) : undefined;
      const facing = trend && this.tipFacing(crack, tip, trend);
      const own = trend ? criterion.directionAt(tip.cell, tip.at, trend) : tip.direction;
      const wall = wallBeside(setting, tip.cell, tip.at, trend ?? own);
      const free = wall ? headingAlong(wall, tip.at, own, host.sizes[tip.cell]) : own;
      const direction = facing ? heading(tip.at, facing.tip.at) : free;
      const stretchTo = (to: Point): Stretch => ({
        cell: tip.cell,
        cohesive: { smeared: this.smearedIn(tip.cell, leftOf(direction)) },
        ...(end ? { a: tip.at, b: to } : { a: to, b: tip.at }),
      });
      if (facing?.tip.cell === tip.cell) {
        const one = joined(crack, end, stretchTo(facing.tip.at), facing.crack, facing.end);
        this.cracks = this.cracks.flatMap((each) => (each === crack ? one : each === facing.crack ? [] : each));
        return;
      }
      const { side, at } = this.exitOf(tip, direction);
      const isMet = this.cracks.some((other) =>
        other.stretches.some(
          ({ cell, a, b }) =>
            cell === tip.cell && (other === crack ? tip.side !== undefined : crosses(a, b, tip.at, at)),
        ),
      );
      if (isMet) {
        const message = `a cohesive crack runs into the side of one near ${formatPoint(at)}, and cracks cannot branch. A larger "spacing" starts fewer, and the method "fem" lets them merge.`;
        // A stretch that would still be shut can wait.
        if (criterion.severityOf(tip.cell).severity > SEVERITY.further) this.fault = { path: ['method', 'gfem', 'cohesive'], message, at }; // prettier-ignore
        return;
      }
      const stretch = stretchTo(at);
      const cell = host.topology.neighbour(tip.cell, side);
      const entry = host.polygons[cell]?.findIndex((_, own) => host.topology.neighbour(cell, own) === tip.cell);
      const next = cell < 0 ? undefined : { at, direction, cell, side: entry };
      const longer: CutCrack = end
        ? { ...crack, stretches: [...crack.stretches, stretch], tips: [crack.tips[0], next] }
        : { ...crack, stretches: [stretch, ...crack.stretches], tips: [next, crack.tips[1]] };
      this.cracks = this.cracks.map((own) => (own === crack ? longer : own));
      travelled += distance(tip.at, at) / host.sizes[tip.cell];
    }
  }

  /** The nearest tip of another crack that comes towards this one, close ahead. The two are led together. */
  private tipFacing(
    own: CutCrack,
    { at, cell }: Tip,
    trend: Point,
  ): { crack: CutCrack; tip: Tip; end: number } | undefined {
    const { setting } = this;
    return this.cracks
      .filter((crack) => crack !== own && crack.stretches.length)
      .filter((crack) => [crack, own].flatMap(tipsOf).every(({ tip }) => !setting.isBrittle(tip.cell)))
      .flatMap((crack) => tipsOf(crack).map((found) => ({ crack, ...found })))
      .filter(({ crack, tip, end }) => {
        const way = heading(at, tip.at);
        const isNear = distance(at, tip.at) < SPACING * setting.host.sizes[cell];
        return isNear && Math.min(dot(way, trend), -dot(way, this.trendOf(crack, end, tip))) > FACING;
      })
      .sort((p, q) => distance(at, p.tip.at) - distance(at, q.tip.at))
      .at(0);
  }

  /** The chord of the last part of a crack, which the kink of one cell hardly turns. */
  private trendOf({ stretches }: CutCrack, end: number, tip: Tip): Point {
    const reach = MEMORY * this.setting.host.sizes[tip.cell];
    const behind = end ? stretches.map(({ a }) => a).reverse() : stretches.map(({ b }) => b);
    return heading(behind.find((p) => distance(p, tip.at) > reach) ?? behind[behind.length - 1], tip.at);
  }

  /** The point of another side of the tip's cell that lies most nearly in a direction, clear of the corners. */
  private exitOf(tip: Tip, direction: Point): { side: number; at: Point } {
    const ahead = moved(tip.at, direction, this.setting.host.sizes[tip.cell]);
    const candidates = sidesOf(this.setting.host.polygons[tip.cell]).flatMap(([a, b], side) => {
      if (side === tip.side) return [];
      const [s, t] = [turn(tip.at, ahead, a), turn(tip.at, ahead, b)];
      const hit = Math.min(Math.max(s / (s - t) || 0, CLEARANCE), 1 - CLEARANCE);
      return [hit, CLEARANCE, 1 - CLEARANCE].map((share) => ({ side, at: along(a, b, share) }));
    });
    const alignment = ({ at }: { at: Point }): number => dot(heading(tip.at, at), direction);
    return candidates.reduce((best, candidate) => (alignment(candidate) > alignment(best) ? candidate : best));
  }
}
