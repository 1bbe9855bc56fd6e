import { distance, distanceToCurve, intersections, pointAt, closestParameter, type Curve } from '../../../model/curve';
import type { Geometry, Point } from '../../../model/geometry';
import { drawnCurves, regionContains } from '../../../model/loops';
import { mapPlaces } from '../../../model/map-places';
import type { Model } from '../../../model/model';
import type { Place } from '../../../model/place';
import { drawnEdges, drawnVertices, partNames, toleranceOf, type DrawnEdge } from './parts';
import { isDrawn, lostPlace, nameOf, relocated, tryLocate } from './places';
import { middleOf } from './vectors';

/** The regions that each region has been cut into, by name. */
export type Heirs = ReadonlyMap<string, readonly string[]>;

/** Samples that tell whether a curve runs along another. */
const samples = (curve: Curve): Point[] => [0, 0.3, 0.5, 0.8, 1].map((t) => pointAt(curve, t));

/**
 * The model with a drawing whose vertices and edges are numbered anew, though what is left of them lies where it did.
 * Each place finds what it was on, in however many pieces, or is flagged as lost.
 */
export function rebind(model: Model, geometry: Geometry, heirs: Heirs = new Map()): Model {
  const before = model.geometry;
  const tolerance = 10 * toleranceOf(before);
  const [vertices, edges] = [drawnVertices(geometry), drawnEdges(geometry)];
  const [curvesBefore, curvesAfter] = [before, geometry].map(drawnCurves);
  const isOn = (curves: readonly Curve[], p: Point): boolean => curves.some((c) => distanceToCurve(c, p) <= tolerance);
  const holds = (drawing: Geometry, curves: Curve[], p: Point): boolean =>
    isOn(curves, p) || drawing.regions.some((region) => regionContains(region, p));
  const gone = partNames(before).filter((name) => !partNames(geometry).includes(name));
  const ownFirst = <T extends { place: { region: string } }>(found: T[], region: string | undefined): T[] => {
    const own = found.filter(({ place }) => place.region === region);
    return [...own, ...found.filter((item) => !own.includes(item))];
  };

  function edgesAlong(old: readonly Curve[], region: string | undefined): Place | undefined {
    const taken: DrawnEdge[] = [];
    for (const edge of ownFirst(edges, region)) {
      const isAlong = samples(edge.curve).every((p) => isOn(old, p));
      // Of an edge that two regions share, one side is enough.
      if (isAlong && !isOn(taken.map(({ curve }) => curve), middleOf(edge.curve))) taken.push(edge); // prettier-ignore
    }
    const places = [...new Map(taken.map(({ path, place }) => [path.join(), place])).values()];
    const covered = taken.map(({ curve }) => curve);
    const isLeftOut = old.flatMap(stretches).some((p) => isOn(curvesAfter, p) && !isOn(covered, p));
    if (!isLeftOut) return places.length > 1 ? { edges: places } : places[0];
    // The edge has become a part of a longer one.
    const [first] = old;
    const isWhole = old.length === 1 && !first.sweep && stretches(first).every((p) => isOn(curvesAfter, p));
    return isWhole ? { segment: [first.a, first.b] } : undefined;
  }

  /** A point in each stretch of a curve between those at which the new drawing meets it. */
  function stretches(curve: Curve): Point[] {
    const met = curvesAfter.flatMap((other) => intersections(curve, other, tolerance));
    const stops = [0, 1, ...met.map((p) => closestParameter(curve, p))].sort((s, t) => s - t);
    return stops.slice(1).flatMap((t, i) => (t - stops[i] > 1e-4 ? [pointAt(curve, (stops[i] + t) / 2)] : []));
  }

  function follow(place: Place, list: string): Place | undefined {
    const [name, locus] = [nameOf(place), tryLocate(place, before)];
    const isCopied = list === 'sections' || list === 'refine';
    if (name !== undefined) return gone.includes(name) || (heirs.has(name) && !isCopied) ? undefined : place;
    if (!locus || typeof place === 'string') return place;
    if (isDrawn(place)) {
      const region = place.region ?? place.edges?.[0].region;
      const found =
        locus.kind === 'point'
          ? ownFirst(vertices, region).find(({ point }) => distance(point, locus.point) <= tolerance)?.place
          : locus.kind === 'boundary' && edgesAlong(locus.curves, region);
      return typeof found === 'object' ? relocated(place, found) : undefined;
    }
    const points =
      locus.kind === 'point'
        ? [locus.point]
        : (locus.kind === 'segment' ? [locus.segment] : locus.kind === 'boundary' ? locus.curves : []).flatMap(
            stretches,
          );
    const held = points.filter((p) => holds(before, curvesBefore, p));
    return held.length && !held.some((p) => holds(geometry, curvesAfter, p)) ? undefined : place;
  }

  /** What describes a region goes to each of its pieces, and goes away with it. */
  function inherited<T>(
    items: readonly T[],
    regionOf: (item: T) => string | undefined,
    to: (item: T, heir: string) => T,
  ): T[] {
    return items.flatMap((item) => {
      const name = regionOf(item) ?? '';
      return gone.includes(name) ? [] : (heirs.get(name)?.map((heir) => to(item, heir)) ?? [item]);
    });
  }
  const { refine, mapped } = model.mesh;
  const next: Model = {
    ...model,
    geometry,
    sections: inherited(model.sections, ({ on }) => nameOf(on), (section, on) => ({ ...section, on })), // prettier-ignore
    mesh: {
      ...model.mesh,
      ...(refine && { refine: inherited(refine, ({ on }) => on && nameOf(on), (item, on) => ({ ...item, on })) }), // prettier-ignore
      ...(mapped && { mapped: inherited(mapped, ({ region }) => region, (item, region) => ({ ...item, region })) }), // prettier-ignore
    },
  };
  return mapPlaces(next, (place, list) => follow(place, list) ?? lostPlace(place, before));
}
