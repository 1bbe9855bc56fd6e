import { intersections } from '../../model/curve';
import type { Loop, Region } from '../../model/geometry';
import { loopCurves, loopVertices, regionContains, regionLoops } from '../../model/loops';
import { currentModel, edit } from '../store/document';
import { freshName } from '../store/edits';
import { select, tell, warn } from '../store/workspace';

function encloses(region: Region, loop: Loop): boolean {
  const own = regionLoops(region).flatMap(loopCurves);
  return (
    regionContains(region, loopVertices(loop)[0]) &&
    loopCurves(loop).every((curve) => own.every((other) => !intersections(curve, other, 0).length))
  );
}

/** Returns false if no region holds the whole loop. */
export function addHole(loop: Loop): boolean {
  const { regions } = currentModel().geometry;
  const r = regions.findIndex((region) => encloses(region, loop));
  if (r < 0) return false;
  edit((model) => model.geometry.regions[r].holes.push(loop));
  select(['geometry', 'regions', r, 'holes', regions[r].holes.length]);
  return true;
}

/** A loop inside a region becomes its hole, and any other a new region. */
export function addLoop(loop: Loop): void {
  const { geometry, mesh } = currentModel();
  if (mesh.nodes) return warn({ path: [], message: 'This model has an imported mesh. Start a new one to draw.' });
  if (addHole(loop)) return tell('The shape lies inside a region, so it is a hole.');
  const name = freshName('region', geometry.regions.map((region) => region.name)); // prettier-ignore
  edit((model) => model.geometry.regions.push({ name, outline: loop, holes: [] }));
  select(['geometry', 'regions', geometry.regions.length]);
}
