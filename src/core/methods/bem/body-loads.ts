import { describePlace } from '../../../model/place';
import { InputError } from '../../../model/problem';
import { addScaled, dot } from '../../linalg/vector';
import type { Mesh } from '../../mesh/mesh';
import { topologyOf } from '../../mesh/topology';
import { minus, scaled, type Vector } from '../../mesh/vectors';
import { forcesOf } from '../forces';
import { strainTensor } from '../initial-strains';
import type { Specimen } from '../specimen';
import { Inclusion, nodalVectors } from './integrals/inclusion';
import type { Kelvin } from './integrals/kelvin';
import type { Medium } from './integrals/medium';
import { inSpace, panelOf } from './integrals/mesh-panels';
import type { Panel } from './integrals/panel';

/** Gravity or an initial strain, uniform over some cells of the mesh, at a load factor of 1. */
export interface BodyLoad {
  readonly load: number;
  readonly cells: ReadonlySet<number>;
  readonly inclusion: Inclusion;
  /** Per volume. */
  readonly force?: Vector;
  /** As the kernels take it, and as it is given: xx, yy, zz, xy, xz and yz. */
  readonly strain?: Float64Array;
  readonly tensor?: readonly number[];
}

/** The sum of those in a cell of the mesh, if it has any. */
export function initialStrainIn(
  loads: readonly BodyLoad[],
  moment: { readonly loadFactors: readonly number[] },
  cell: number,
  form: 'strain' | 'tensor',
): Float64Array | undefined {
  let sum: Float64Array | undefined;
  for (const { load, cells, [form]: values } of loads) {
    if (values && cells.has(cell))
      addScaled((sum ??= new Float64Array(values.length)), moment.loadFactors[load], Float64Array.from(values));
  }
  return sum;
}

function sidesOf(mesh: Mesh, cells: ReadonlySet<number>): Panel[] {
  const topology = topologyOf(mesh);
  return topology
    .facetsOf(cells)
    .filter(({ cell, side }) => !cells.has(topology.neighbour(cell, side)))
    .map((facet) => panelOf(mesh, topology.facetCell(facet), 2));
}

/** `mesh` is the specimen's, with its slits opened. */
export function bodyLoadsOf(specimen: Specimen, mesh: Mesh, kelvin: Kelvin, thickness: number): BodyLoad[] {
  const { model, places, cellSections } = specimen;
  return model.loads.flatMap(({ on, gravity, initialStrain }, load): BodyLoad[] => {
    if (!gravity && initialStrain === undefined) return [];
    const path = ['loads', load, 'on'];
    const { cells } = places.select(on, path);
    const forces = forcesOf(specimen, load);
    const whole = new Set(cells);
    if (!cells.length || forces.some(({ site }) => !whole.has(site.cell)))
      throw new InputError(
        path,
        `${describePlace(on)} is not made of whole elements, as boundary elements need it to be. Use a region.`,
      );
    if (initialStrain !== undefined)
      return [{ load, cells: whole, ...strained(kelvin, sidesOf(mesh, whole), initialStrain) }];
    if (model.masses?.length)
      throw new InputError(['masses'], 'boundary elements take no point masses. Give their weights as forces.');
    const bySection = new Map(
      forces.map(({ site, force }) => [cellSections[site.cell], scaled(force, 1 / (site.weight * thickness))]),
    );
    return [...bySection].map(([section, force]) => {
      const own = new Set(cells.filter((cell) => cellSections[cell] === section));
      return { load, cells: own, force, inclusion: weighted(kelvin, sidesOf(mesh, own), inSpace(force)) };
    });
  });
}

function strained(kelvin: Kelvin, sides: Panel[], given: number | readonly number[]): Omit<BodyLoad, 'load' | 'cells'> {
  const { medium } = kelvin;
  const tensor = strainTensor(given);
  // A slice that cannot lengthen is pushed sideways instead.
  const lateral = medium.continuum === 'plane-strain' ? medium.nu * tensor[2] : 0;
  const strain = Float64Array.from(medium.d === 3 ? tensor : [tensor[0] + lateral, tensor[1] + lateral, tensor[3]]);
  const displacements = (position: Vector): Vector[] => [medium.apply(strain, minus(position, sides[0].centre), 1 / 2)];
  const faces = sides.map((panel) => ({ panel, displacements: nodalVectors(panel, medium.d, displacements) }));
  return { strain, tensor, inclusion: new Inclusion(kelvin, 1, faces, { displacements }) };
}

/** u = −b (b · x)² / (2 |b|² (λ + 2μ)) balances the force b per volume. */
function weighted(kelvin: Kelvin, sides: Panel[], b: Vector): Inclusion {
  const { medium } = kelvin;
  const scale = -1 / ((medium.lambda + 2 * medium.mu) * (dot(b, b) || 1));
  const height = (position: Vector): number => dot(b, minus(position, sides[0].centre));
  const displacements = (position: Vector): Vector[] => [scaled(b, (scale * height(position) ** 2) / 2)];
  const strains = (position: Vector): Float64Array[] => [dyad(medium, b, scale * height(position))];
  const faces = sides.map((panel) => ({
    panel,
    displacements: nodalVectors(panel, medium.d, displacements),
    tractions: nodalVectors(panel, medium.d, (position, a) => [
      medium.apply(medium.stress(strains(position)[0]), panel.at(panel.shape.nodes[a]).normal),
    ]),
  }));
  return new Inclusion(kelvin, 1, faces, { displacements, strains });
}

const dyad = ({ pairs }: Medium, b: Vector, factor: number): Float64Array =>
  Float64Array.from(pairs, ([i, j]) => (i === j ? 1 : 2) * factor * b[i] * b[j]);
