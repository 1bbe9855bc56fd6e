import type { Load } from '../../model/conditions';
import { describePlace } from '../../model/place';
import { InputError, type Path } from '../../model/problem';
import { quote } from '../../model/wording';
import type { Selection } from '../mesh/places/places';
import { totalWeight, type Site } from '../mesh/places/sites';
import type { Specimen } from './specimen';
import { valueField } from './values';

/** A force that stands for the part of a load around one site. */
export interface SiteForce {
  readonly site: Site;
  readonly force: readonly number[];
}

type Density = (site: Site) => readonly number[];

/** The forces of a load at a load factor of 1. Imposed displacements and initial strains have none. */
export function forcesOf(specimen: Specimen, index: number): SiteForce[] {
  const load = specimen.model.loads[index];
  if (load.displacement || load.initialStrain !== undefined) return [];
  const path = ['loads', index];
  const selection = specimen.places.select(load.on, [...path, 'on']);
  const sites = selection.sites();
  const density = densityOf(specimen, load, path, selection, sites);
  return sites.map((site) => ({ site, force: density(site).map((value) => value * site.weight) }));
}

/** Force per weight of a site. */
function densityOf(
  { model, mesh, cellSections }: Specimen,
  load: Load,
  path: Path,
  selection: Selection,
  sites: Site[],
): Density {
  const refuse = (cause: string): never => {
    throw new InputError([...path, 'on'], `${describePlace(load.on)} ${cause}`, sites[0].position);
  };
  const sectionAt = (site: Site): (typeof model.sections)[number] => model.sections[cellSections[site.cell]];
  const { force, moment, gravity, pressure, traction, lineLoad } = load;
  const total = totalWeight(sites);
  if (force) return () => force.map((value) => value / total);
  if (moment !== undefined)
    return (
      couple(sites, moment, mesh.tolerance) ??
      refuse('is a single point, and a moment needs a length or an area to act on.')
    );
  if (gravity) {
    if (selection.dimension < mesh.dimension) refuse('is not a part of the body, and gravity acts on a volume.');
    return (site) => {
      const { material, thickness } = sectionAt(site);
      const { density } = model.materials[material];
      if (density === undefined)
        throw new InputError(
          ['materials', material],
          `gravity acts on ${quote(material)}, which has no "density". Give it one.`,
        );
      return gravity.map((g) => g * density * thickness);
    };
  }

  if (selection.dimension === 0) refuse('is not an edge, and a distributed load needs one. Use a "force" on a point.');
  if (selection.dimension > 1)
    refuse('is an area, and this load acts on edges. Add "of": "edge" to the place, or give a segment.');
  if (pressure !== undefined) {
    const pressureAt = valueField(pressure, [...path, 'pressure']);
    return (site) =>
      site.normal?.map((n) => -n * pressureAt(site.position) * sectionAt(site).thickness) ??
      refuse('runs inside the body, where a pressure has no direction. Put it on the boundary.');
  }
  const components = (traction ?? lineLoad ?? []).map((value, k) =>
    valueField(value, [...path, traction ? 'traction' : 'lineLoad', k]),
  );
  return (site) => components.map((valueAt) => valueAt(site.position) * (traction ? sectionAt(site).thickness : 1));
}

/** Forces at right angles to the arm from the centroid, and in proportion to it. */
function couple(sites: readonly Site[], moment: number, tolerance: number): Density | undefined {
  const total = totalWeight(sites);
  const mean = (of: (position: readonly number[]) => number): number =>
    sites.reduce((sum, site) => sum + site.weight * of(site.position), 0) / total;
  const [cx, cy] = [mean(([x]) => x), mean(([, y]) => y)];
  const gyration = mean(([x, y]) => (x - cx) ** 2 + (y - cy) ** 2);
  if (gyration <= tolerance ** 2) return undefined;
  const rate = moment / (gyration * total);
  return ({ position: [x, y] }) => [-rate * (y - cy), rate * (x - cx)];
}
