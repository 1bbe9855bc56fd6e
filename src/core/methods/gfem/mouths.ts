import { distance } from '../../../model/curve';
import type { Point } from '../../../model/geometry';
import { dot } from '../../linalg/vector';
import type { Facet } from '../../mesh/topology';
import type { Tip } from './crack';
import type { Criterion } from './criteria';
import type { Host } from './host';
import { along, gapTo, heading, leftOf, opposite } from './polygons';
import type { Setting } from './setting';
import { wallBeside } from './walls';

/** A crack crosses a side no nearer to its ends than this share of it. */
export const CLEARANCE = 1e-3;

function entering(host: Host, facet: Facet, at: Point, direction: Point): Tip & { squareness: number } {
  return { ...facet, at, direction, squareness: dot(leftOf(heading(...host.endsOf(facet))), direction) };
}

function atNotch({ host }: Setting, criterion: Criterion, cell: number, at: Point): Tip | undefined {
  const gap = (node: number): number => distance(host.positionOf(node), at);
  for (const node of host.mesh.cells[cell].nodes.toSorted((p, q) => gap(p) - gap(q))) {
    const { arriving, leaving } = host.notches.get(node) ?? {};
    if (!arriving || !leaving) continue;
    const [[before, corner], [, after]] = [host.endsOf(arriving), host.endsOf(leaving)];
    const [from, to] = [heading(before, corner), heading(corner, after)];
    const own = criterion.directionAt(cell, corner);
    const direction = dot(own, leftOf(from)) + dot(own, leftOf(to)) > 0 ? own : opposite(own);
    return [
      entering(host, arriving, along(corner, before, CLEARANCE), direction),
      entering(host, leaving, along(corner, after, CLEARANCE), direction),
    ].sort((p, q) => q.squareness - p.squareness)[0];
  }
  return undefined;
}

/** Where a wall goes on as a free side, that is the face of a notch of no width. */
function atEndOfWall({ host, walls }: Setting, inLine: readonly Facet[]): Tip | undefined {
  for (const facet of inLine) {
    if (walls.some(({ cell, side }) => cell === facet.cell && side === facet.side)) continue;
    const ends = host.endsOf(facet);
    const k = ends.findIndex((end) => walls.some(({ a, b }) => !distance(a, end) || !distance(b, end)));
    if (k >= 0) return entering(host, facet, along(ends[k], ends[1 - k], 0.1), heading(ends[1 - k], ends[k]));
  }
  return undefined;
}

/** Where a crack comes in from the boundary to the most severe point of a cell: at a notch, or through a side. */
export function mouthNear(setting: Setting, criterion: Criterion, cell: number, at: Point): Tip | undefined {
  const { host } = setting;
  const around = host.around([cell]);
  const sides = host.boundary
    .filter((own) => around.has(own.cell) && setting.behaviourOf(own.cell).cohesive)
    .sort((p, q) => gapTo(...host.endsOf(p), at) - gapTo(...host.endsOf(q), at));
  const wall = wallBeside(setting, cell, at, criterion.directionAt(cell, at));
  const inLine = sides.filter((own) => wall && dot(heading(...host.endsOf(own)), heading(wall.a, wall.b)) > 0.9);
  const notch = atNotch(setting, criterion, cell, at) ?? atEndOfWall(setting, inLine);
  const facet = sides.find((own) => !inLine.includes(own));
  if (notch || !facet || gapTo(...host.endsOf(facet), at) > host.sizes[cell] / 2) return notch;
  const middle = along(...host.endsOf(facet), 1 / 2);
  const own = criterion.directionAt(cell, middle);
  return [own, opposite(own)].map((direction) => entering(host, facet, middle, direction)).find(({ squareness }) => squareness > 0.3); // prettier-ignore
}
