import { checkModel } from '../../model/check';
import type { Load } from '../../model/conditions';
import type { Model } from '../../model/model';
import { InputError } from '../../model/problem';
import { spaceOf } from '../../model/spaces';
import { coveringParts } from '../mesh/embed';
import type { Group, Mesh } from '../mesh/mesh';
import { Places, type Selection } from '../mesh/places/places';
import { Selector } from '../mesh/places/selection';
import { facetSites, totalWeight } from '../mesh/places/sites';
import { point1 } from '../mesh/shapes/point1';
import type { NodalAction, NodalModel } from '../results/nodal-model';
import { forcesOf } from './forces';
import { meshOf } from './meshing';
import { axisRestraints, loadRestraints, supportRestraints } from './restraints';
import { createSpecimen, type Specimen } from './specimen';

function groupOf(mesh: Mesh, { dimension, nodes, cells }: Selection): Group {
  if (cells.length) return { cells, parts: [] };
  const parts = dimension ? coveringParts(mesh, nodes) : [];
  return { cells: [], parts: parts.length ? parts : nodes.map((node) => ({ shape: point1, nodes: [node] })) };
}

/** The model's mesh, with a group for the place of each support and load, and the names of those groups. */
export function meshWithPlaces(model: Model): { mesh: Mesh; names: Record<'supports' | 'loads', string[]> } {
  const mesh = meshOf(model);
  const places = new Places(mesh, model);
  const groups = new Map(mesh.groups);
  const nameAll = (list: 'supports' | 'loads'): string[] =>
    model[list].map(({ name: given, on }, i) => {
      if (typeof on === 'string' && groups.has(on)) return on;
      const stem = given ?? `${list.slice(0, -1)} ${i + 1}`;
      let name = stem;
      for (let n = 2; groups.has(name); n++) name = `${stem} ${n}`;
      groups.set(name, groupOf(mesh, places.select(on, [list, i, 'on'])));
      return name;
    });
  return { names: { supports: nameAll('supports'), loads: nameAll('loads') }, mesh: { ...mesh, groups } };
}

export function nodalModel(model: Model): NodalModel {
  if (spaceOf(model).kind !== 'continuum')
    throw new InputError(
      ['space'],
      'only a continuum can be written as an Abaqus file. Export the mesh for Gmsh instead.',
    );
  if (spaceOf(model).isMicropolar || model.ties?.length)
    throw new InputError(
      [model.ties?.length ? 'ties' : 'space'],
      'ties and micropolar continua cannot be exported to Abaqus. Export the mesh for Gmsh instead.',
    );
  // What is merely missing can be added in the other program.
  const problem = checkModel(model).find(({ path }) => path.length > 1 && path[0] !== 'analysis');
  if (problem) throw new InputError(problem.path, problem.message, problem.at);
  const [spring, plate] = [model.supports.findIndex((own) => own.spring), model.loads.findIndex((own) => own.rigid)];
  if (spring >= 0)
    throw new InputError(['supports', spring], 'a spring cannot be exported. Make it another kind of support.');
  if (plate >= 0)
    throw new InputError(['loads', plate], 'a rigid plate cannot be exported. Apply the load without it.');
  const { mesh, names } = meshWithPlaces(model);
  const specimen = createSpecimen(model, mesh);
  const imposed = loadRestraints(specimen);
  const axis = { group: 'axis', conditions: axisRestraints(specimen), forces: new Map() };
  return {
    model,
    mesh,
    cellSections: specimen.cellSections,
    supports: [
      ...supportRestraints(specimen).map((conditions, i) => ({
        group: names.supports[i],
        conditions,
        forces: new Map(),
      })),
      ...(axis.conditions.length ? [axis] : []),
    ],
    loads: model.loads.map((load, i) => ({
      group: names.loads[i],
      conditions: imposed[i],
      forces: nodalForces(specimen, i),
      ...distributed(specimen, load),
    })),
  };
}

function nodalForces(specimen: Specimen, load: number): Map<number, number[]> {
  const forces = new Map<number, number[]>();
  for (const { site, force } of forcesOf(specimen, load)) {
    const { shape, nodes } = specimen.mesh.cells[site.cell];
    shape.evaluate(site.xi).values.forEach((value, a) => {
      if (Math.abs(value) < 1e-9) return;
      const sum = forces.get(nodes[a]);
      forces.set(nodes[a], force.map((part, k) => (sum?.[k] ?? 0) + value * part)); // prettier-ignore
    });
  }
  return forces;
}

function distributed(
  { mesh, model }: Specimen,
  { on, pressure, gravity }: Load,
): Pick<NodalAction, 'pressure' | 'gravity'> {
  if (typeof pressure !== 'number' && !gravity) return {};
  // Plain weights, whatever the space, can be held against those of whole sides and cells.
  const { nodes, cells, sites: sitesOf } = new Places(mesh, { ...model, space: 'solid' }).select(on, []);
  const sites = sitesOf();
  const whole = new Set(cells);
  if (gravity)
    return sites.every(({ cell }) => whole.has(cell)) ? { gravity: { value: gravity.map((g = 0) => g), cells } } : {};
  const loaded = new Set(sites.map(({ cell }) => cell));
  const facets = new Selector(mesh).facetsOn(nodes).filter(({ cell }) => loaded.has(cell));
  const covered = totalWeight(facets.flatMap((facet) => facetSites(mesh, facet))) / totalWeight(sites);
  return Math.abs(covered - 1) < 1e-6 ? { pressure: { value: Number(pressure), facets } } : {};
}
