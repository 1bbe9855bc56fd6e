import { distance } from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import { dot } from '../../linalg/vector';
import type { Facet } from '../../mesh/topology';
import type { HeldSides } from './conditions';
import type { Host } from './host';
import { along, gapTo, heading, leftOf, moved, turn } from './polygons';
import type { Setting } from './setting';

/** The cosine of the largest angle to a wall at which a crack follows it. At a larger one, it ends there. */
const GRAZING = 0.75;
/** The least distance that a crack keeps from a wall, as a share of the side there. */
const OFFSET = 0.01;

/** A side of the boundary that is held across itself. */
export interface Wall extends Facet {
  readonly a: Point;
  readonly b: Point;
  readonly isMirror: boolean;
}

export function wallsOf(host: Host, held: readonly HeldSides[]): Wall[] {
  return held.flatMap(({ facets, directions, isMirror = false }) =>
    facets.flatMap((facet) => {
      const [a, b] = host.endsOf(facet);
      const across = Math.hypot(...directions.map((direction) => dot(leftOf(heading(a, b)), direction)));
      return across > 0.99 && host.topology.neighbour(facet.cell, facet.side) < 0 ? { ...facet, a, b, isMirror } : [];
    }),
  );
}

/**
 * The wall that a crack through a point of a cell runs along, if any. Beside a plane of symmetry, a crack and its image
 * are one wherever the whole body would not have room for two.
 */
export function wallBeside(setting: Setting, cell: number, at: Point, direction: Point): Wall | undefined {
  let [nearest, least]: [Wall | undefined, number] = [undefined, Infinity];
  for (const wall of setting.walls) {
    const gap = gapTo(wall.a, wall.b, at);
    const reach = wall.isMirror ? setting.spacingAt(cell, true) / 2 : setting.host.sizes[cell];
    if (gap < Math.min(least, reach) && Math.abs(dot(direction, heading(wall.a, wall.b))) > GRAZING)
      [nearest, least] = [wall, gap];
  }
  return nearest;
}

/** The direction of a crack that is kept from running into a wall, and from leaving its own image. */
export function headingAlong({ a, b, isMirror }: Wall, at: Point, direction: Point, size: number): Point {
  const tangent = heading(a, b);
  const lack = Math.max(0, OFFSET * distance(a, b) - turn(a, b, at) / distance(a, b));
  const beside = heading(
    at,
    moved(moved(at, tangent, Math.sign(dot(direction, tangent)) * size), leftOf(tangent), lack),
  );
  return isMirror || dot(direction, leftOf(tangent)) < dot(beside, leftOf(tangent)) ? beside : direction;
}

/** Whether a part of a crack stands for one on a plane of symmetry, of which this body has half. */
export const isMirrored = (setting: Setting, { cell, a, b }: { cell: number; a: Point; b: Point }): boolean =>
  wallBeside(setting, cell, along(a, b, 1 / 2), heading(a, b))?.isMirror ?? false;
