import type { Geometry } from '../../../model/geometry';
import { InputError } from '../../../model/problem';
import { formatPoint, quote } from '../../../model/wording';
import type { LoopId, Piece } from './arrangement';
import { loopPath } from '../../../model/check-drawing';
import { FREE, OUTSIDE, triangleOf, type Triangulation } from './triangulation';

/** Gives each triangle its region. Crossing a piece enters or leaves the loops on it, so no geometric test is needed. */
export function labelRegions(mesh: Triangulation, pieces: readonly Piece[], geometry: Geometry): void {
  const start = triangleOf(mesh.leaving[0]);
  const within = new Map<number, readonly LoopId[]>([[start, []]]);
  for (const [t, loops] of within) {
    mesh.region[t] = regionOf(mesh, t, loops, geometry);
    for (let e = 3 * t; e < 3 * t + 3; e++) {
      if (mesh.twin[e] < 0 || within.has(triangleOf(mesh.twin[e]))) continue;
      const crossed = mesh.piece[e] === FREE ? [] : pieces[mesh.piece[e]].loops;
      const toggled = crossed.reduce(
        (all, loop) => (all.includes(loop) ? all.filter((other) => other !== loop) : [...all, loop]),
        loops,
      );
      within.set(triangleOf(mesh.twin[e]), toggled);
    }
  }
  geometry.regions.forEach(({ name }, r) => {
    if (!mesh.region.includes(r))
      throw new InputError(['geometry', 'regions', r], `the holes of ${quote(name)} leave nothing of it.`);
  });
}

function regionOf(mesh: Triangulation, t: number, loops: readonly LoopId[], { regions }: Geometry): number {
  const refuse = ({ region, loop }: LoopId, cause: string, advice: string): never => {
    const at = [mesh.x, mesh.y].map((x) => mesh.origin.slice(3 * t, 3 * t + 3).reduce((sum, v) => sum + x[v] / 3, 0));
    throw new InputError(
      loopPath(region, loop),
      `${cause} near ${formatPoint(at.map((x) => Number(x.toPrecision(4))))}. ${advice}`,
      at,
    );
  };
  const name = (id: LoopId): string => quote(regions[id.region].name);
  const holes = loops.filter((id) => id.loop > 0);
  for (const hole of holes) {
    const own = loops.filter((id) => id.region === hole.region && id !== hole);
    if (own.every((id) => id.loop > 0))
      refuse(
        hole,
        `a hole of ${name(hole)} reaches outside its outline`,
        'Move it inside, or draw it as part of the outline.',
      );
    if (own.length > 1) refuse(hole, `two holes of ${name(hole)} overlap`, 'Move them apart, or draw them as one.');
  }
  const [first, second] = loops
    .filter((id) => !holes.some((hole) => hole.region === id.region))
    .sort((a, b) => a.region - b.region);
  if (second)
    refuse(
      second,
      `the regions ${name(first)} and ${name(second)} overlap`,
      'Regions may only touch: give the outer one a hole, or move one.',
    );
  return first ? first.region : OUTSIDE;
}
