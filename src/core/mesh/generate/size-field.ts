import {
  boundsOf,
  curveBounds,
  curveLength,
  distanceToCurve,
  sampleCurve,
  type Box,
  type Curve,
} from '../../../model/curve';
import type { Geometry } from '../../../model/geometry';
import { loopCurves, regionArea, regionLoops } from '../../../model/loops';
import type { Model } from '../../../model/model';
import { locate, type Locus } from '../../../model/place';
import { InputError, type Path } from '../../../model/problem';
import { quote, suggest } from '../../../model/wording';

/** The wanted length of sides at a position. */
export type SizeField = (x: number, y: number) => number;

/** How fast the size may grow with the distance from a refinement or a small feature. */
export const GRADING = 0.3;

/** A size that is asked for in a box, or on something that lies in it. */
export interface Refinement {
  readonly size: number;
  readonly box: Box;
  /** How far a position is from that something, and how large it is. */
  readonly gap?: (x: number, y: number) => number;
  readonly extent?: { readonly area: number; readonly length: number };
}

function alongCurves(curves: readonly Curve[], area = 0): Required<Omit<Refinement, 'size'>> {
  return {
    box: boundsOf(curves.flatMap(curveBounds)),
    gap: (x, y) => curves.reduce((least, curve) => Math.min(least, distanceToCurve(curve, [x, y])), Infinity),
    extent: { area, length: curves.reduce((sum, curve) => sum + curveLength(curve), 0) },
  };
}

function zoneOf(locus: Locus, { regions }: Geometry, path: Path): Omit<Refinement, 'size'> {
  if (locus.kind === 'box') return { box: locus.box };
  if (locus.kind === 'point') return { box: [locus.point, locus.point] };
  if (locus.kind !== 'group') return alongCurves(locus.kind === 'segment' ? [locus.segment] : locus.curves);
  const region = regions.find(({ name }) => name === locus.name);
  if (!region) throw new InputError(path, `there is no region ${quote(locus.name)}. ${suggest(locus.name, regions.map(({ name }) => name))}`); // prettier-ignore
  const curves = regionLoops(region).flatMap(loopCurves);
  const chords = curves.flatMap((curve) =>
    sampleCurve(curve, 0.2).flatMap((p, i, all) => (i ? [[all[i - 1], p]] : [])),
  );
  const isInside = (x: number, y: number): boolean =>
    chords.reduce((odd, [a, b]) => odd !== (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])), false); // prettier-ignore
  const around = alongCurves(curves, regionArea(region));
  return { ...around, gap: (x, y) => (isInside(x, y) ? 0 : around.gap(x, y)) };
}

export const refinementsOf = ({ mesh, geometry }: Model): Refinement[] =>
  (mesh.refine ?? []).map(({ box, on, size }, i) => {
    const path = ['mesh', 'refine', i, 'on'];
    return {
      size,
      ...(on === undefined ? { box: boundsOf(box ?? []) } : zoneOf(locate(on, geometry, path), geometry, path)),
    };
  });

export function sizeField(size: number, refinements: readonly Refinement[]): SizeField {
  return (x, y) => {
    let least = size;
    for (const { box, gap, size: inside } of refinements) {
      const dx = Math.max(box[0][0] - x, 0, x - box[1][0]);
      const dy = Math.max(box[0][1] - y, 0, y - box[1][1]);
      const bound = inside + GRADING * Math.sqrt(dx * dx + dy * dy);
      if (bound < least) least = gap ? Math.min(least, inside + GRADING * gap(x, y)) : bound;
    }
    return least;
  };
}
