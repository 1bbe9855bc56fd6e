import type { Line } from '../../../../model/geometry';
import { piecesOf } from '../../../../model/lines';
import { InputError, type Path } from '../../../../model/problem';
import { formatPoint, quote } from '../../../../model/wording';
import { naturalCoordinates } from '../../../mesh/mapping';
import { nodePosition, type Mesh } from '../../../mesh/mesh';
import type { Location, Locator } from '../../../mesh/places/locator';
import { apart, between } from '../../../mesh/vectors';

/** The part of a straight line that lies in one cell. */
export interface Stretch {
  readonly cell: number;
  readonly from: readonly number[];
  readonly to: readonly number[];
}

export function locationIn(mesh: Mesh, cell: number, position: readonly number[]): Location | undefined {
  const xi = naturalCoordinates(mesh, mesh.cells[cell], position);
  return xi && { cell, xi };
}

/** Walks along a line from cell to cell. Where it runs along a side, it takes one of the cells there. */
export function cutLine(mesh: Mesh, locator: Locator, line: Line, path: Path): Stretch[] {
  const stretches: Stretch[] = [];
  const refuse = (cause: string, at: readonly number[], cure: string): never => {
    throw new InputError(path, `the bar ${quote(line.name)} ${cause} at ${formatPoint(at)}. ${cure}`, at);
  };
  for (const ends of piecesOf(line)) {
    const [a, b] = ends.map((end) => end.slice(0, mesh.dimension));
    const least = (8 * mesh.tolerance) / apart(a, b);
    for (let share = 0; share < 1 - least;) {
      const from = between(a, b, share);
      const exits = locator
        .find(between(a, b, share + least))
        .map(({ cell }) => ({ cell, exit: exitFrom(mesh, cell, a, b, share + least) }));
      if (!exits.length) refuse('is outside the body', from, 'A bonded bar must lie wholly inside it.');
      const { cell, exit } = exits.reduce((best, other) => (other.exit > best.exit ? other : best));
      const before = stretches.at(-1);
      if (before && !isJoined(mesh, before, cell))
        refuse('crosses a crack or a gap', from, 'A bonded bar cannot bridge one: let the crack end short of it.');
      share = exit < 1 - least ? exit : 1;
      stretches.push({ cell, from, to: between(a, b, share) });
    }
  }
  return stretches;
}

/** The share of the way from a to b at which a line that is in a cell at `start` leaves it. */
function exitFrom(mesh: Mesh, cell: number, a: readonly number[], b: readonly number[], start: number): number {
  const { shape, nodes } = mesh.cells[cell];
  const size = Math.max(...nodes.map((node) => apart(nodePosition(mesh, node), nodePosition(mesh, nodes[0]))));
  const outside = (share: number): number => {
    const location = locationIn(mesh, cell, between(a, b, share));
    return location ? shape.domain.outside(location.xi) : Infinity;
  };
  // A line that starts on a side may stay on it, within the mesh's tolerance.
  const slack = outside(start) > -1e-12 ? (3 * mesh.tolerance) / size : 1e-12;
  const stride = size / 4 / apart(a, b);
  let low: number;
  let high = start;
  do {
    if (high === 1) return 1;
    [low, high] = [high, Math.min(high + stride, 1)];
  } while (outside(high) <= slack);
  for (let i = 0; i < 36; i++) {
    const middle = (low + high) / 2;
    if (outside(middle) <= slack) low = middle;
    else high = middle;
  }
  return low;
}

/** Whether the nodes that move the end of a stretch belong to the next cell too. */
function isJoined(mesh: Mesh, { cell, to }: Stretch, next: number): boolean {
  const { shape, nodes } = mesh.cells[cell];
  const { values } = shape.evaluate(locationIn(mesh, cell, to)?.xi ?? shape.domain.centre);
  return nodes.every((node, a) => Math.abs(values[a]) < 0.1 || mesh.cells[next].nodes.includes(node));
}
