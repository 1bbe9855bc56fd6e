import { distance } from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import type { Host } from './host';
import { along, footOf, heading, turn } from './polygons';

/** A straight part of a crack, within one cell. It never changes once it is made. */
export interface Stretch {
  readonly cell: number;
  readonly a: Point;
  readonly b: Point;
  /** Set if it carries traction: the opening that the bulk had smeared there before it handed over. */
  readonly cohesive?: { readonly smeared: number };
  /** The stretch that it was, before its crack was turned round to join another. */
  readonly reverses?: Stretch;
}

export interface Tip {
  readonly at: Point;
  /** Of unit length, pointing ahead. */
  readonly direction: Point;
  /** The cell that it is in, or that it is about to enter by `side`. */
  readonly cell: number;
  readonly side?: number;
}

/** A crack as the mesh sees it. */
export interface CutCrack {
  /** It keeps this as it grows. */
  readonly id: number;
  /** Those of the cracks that have joined it. */
  readonly absorbed?: readonly number[];
  /** Its index in the drawing, unless it started by itself. */
  readonly drawn?: number;
  readonly stretches: readonly Stretch[];
  /** At its start and at its end. There is none where it meets the boundary. */
  readonly tips: readonly [Tip | undefined, Tip | undefined];
}

/** 1 to the left of a chain of stretches, and −1 to the right. */
export type Side = 1 | -1;

function sideOf(chain: readonly Stretch[], p: Point): Side {
  const offset = ({ a, b }: Stretch): number => turn(a, b, p) / distance(a, b);
  if (chain.length === 1) return offset(chain[0]) >= 0 ? 1 : -1;
  let [least, nearest, foot] = [Infinity, 0, 0];
  chain.forEach(({ a, b }, i) => {
    const t = footOf(a, b, p);
    const gap = distance(along(a, b, t), p);
    if (gap < least) [least, nearest, foot] = [gap, i, t];
  });
  // At a kink, the mean of the two normals decides.
  const [before, after] = foot === 0 ? [chain[nearest - 1], chain[nearest]] : foot === 1 ? chain.slice(nearest) : [];
  const isKink = before && after && distance(before.b, after.a) <= 1e-6 * distance(before.a, after.b);
  return (isKink ? offset(before) + offset(after) : offset(chain[nearest])) >= 0 ? 1 : -1;
}

export const directionOf = ({ a, b }: Stretch): Point => heading(a, b);

export const tipsOf = (crack: CutCrack): { tip: Tip; end: number }[] =>
  crack.tips.flatMap((tip, end) => (tip ? { tip, end } : []));

function reversed({ stretches, tips: [first, last], ...rest }: CutCrack): CutCrack {
  const turned = stretches.map((old): Stretch => ({ ...old, a: old.b, b: old.a, reverses: old }));
  return { ...rest, stretches: turned.reverse(), tips: [last, first] };
}

/** One crack of two, where a bridge joins an end of each. The bridge runs the way of the first. */
export function joined(crack: CutCrack, end: number, bridge: Stretch, other: CutCrack, otherEnd: number): CutCrack {
  const aligned = end === otherEnd ? reversed(other) : other;
  const [before, after] = end ? [crack, aligned] : [aligned, crack];
  return {
    ...crack,
    absorbed: [...(crack.absorbed ?? []), other.id, ...(other.absorbed ?? [])],
    stretches: [...before.stretches, bridge, ...after.stretches],
    tips: [before.tips[0], after.tips[1]],
  };
}

/** The nodes that must have no jump, if the crack is to close at its tips. */
export const closingNodes = ({ mesh, topology }: Host, crack: CutCrack): Set<number> =>
  new Set(
    tipsOf(crack).flatMap(
      ({ tip: { cell, side } }) => (side === undefined ? mesh.cells[cell] : topology.facetCell({ cell, side })).nodes,
    ),
  );

/** A crack with its stretches sorted into their cells. */
export class CrackIndex {
  readonly chains = new Map<number, Stretch[]>();
  private readonly nodeSides = new Map<number, Side>();

  constructor(
    private readonly host: Host,
    readonly crack: CutCrack,
  ) {
    for (const stretch of crack.stretches)
      this.chains.set(stretch.cell, [...(this.chains.get(stretch.cell) ?? []), stretch]);
  }

  /** Whether it goes right through a cell. */
  severs(cell: number): boolean {
    return this.chains.has(cell) && !this.crack.tips.some((tip) => tip?.cell === cell && tip.side === undefined);
  }

  sideIn(cell: number, p: Point): Side {
    return sideOf(this.chains.get(cell) ?? this.crack.stretches, p);
  }

  /** The same in every cell, even for a node that the crack all but touches. */
  sideOfNode(node: number): Side {
    let side = this.nodeSides.get(node);
    if (side) return side;
    const { host } = this;
    const cells = host.topology.cellsAt(node);
    const cell = cells.find((own) => this.chains.has(own)) ?? cells[0];
    const { shape, nodes } = host.mesh.cells[cell];
    this.nodeSides.set(node, (side = this.sideIn(cell, host.pointOf(cell, shape.nodes[nodes.indexOf(node)]))));
    return side;
  }
}
