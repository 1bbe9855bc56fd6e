import { mapPlaces } from '../../model/map-places';
import type { Model } from '../../model/model';
import { isLost, locate } from '../../model/place';
import { coveringParts, toEmbedded } from '../mesh/embed';
import { Places } from '../mesh/places/places';
import { meshOf } from './meshing';

/** The model with its mesh in the place of its drawing. What was on drawn edges is on named sides, and so follows their nodes. */
export function withEditableMesh(model: Model): Model {
  const mesh = meshOf(model);
  const [places, groups] = [new Places(mesh, model), new Map(mesh.groups)];
  const named = mapPlaces({ ...model, mesh: {} }, (place) => {
    const locus = isLost(place) ? undefined : locate(place, model.geometry, []);
    const of = typeof place === 'object' && place.of ? { of: place.of } : undefined;
    if (locus?.kind === 'point') return { point: locus.point, ...of };
    if (locus?.kind !== 'boundary') return place;
    let group = 'edge';
    for (let n = 2; groups.has(group); n++) group = `edge ${n}`;
    groups.set(group, { cells: [], parts: coveringParts(mesh, places.select(place, []).nodes) });
    return of ? { group, ...of } : group;
  });
  return { ...named, geometry: { regions: [], cracks: [] }, mesh: toEmbedded({ ...mesh, groups }) };
}
