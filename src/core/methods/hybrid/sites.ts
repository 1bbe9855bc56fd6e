import { isImported } from '../../../model/mesh';
import type { Model } from '../../../model/model';
import { locate, type Place } from '../../../model/place';
import type { Path } from '../../../model/problem';
import type { Cell, Mesh } from '../../mesh/mesh';
import { Places, type Selection } from '../../mesh/places/places';
import { cellSites, type Site } from '../../mesh/places/sites';
import { SHAPE_OF } from '../../mesh/shapes';
import { product, type Quadrature } from '../../mesh/shapes/quadrature';
import type { Shape, Side } from '../../mesh/shapes/shape';
import { topologyOf, type Facet } from '../../mesh/topology';
import type { Term } from '../assembly/structure';
import { isArea } from '../coarse-mesh';
import type { Specimen } from '../specimen';
import type { Approximation, Forms } from './approximation';
import { wallOf } from './sides';

/** In natural coordinates. No point of a rule comes this near to a side. */
const ON_SIDE = 1 - 2e-3;

/** A box that is drawn loosely round an edge stays that edge, though it may hold some tiny elements of a graded corner. */
class CoarsePlaces extends Places {
  constructor(
    mesh: Mesh,
    private readonly whole: Model,
  ) {
    super(mesh, whole);
  }

  override select(place: Place, path: Path): Selection {
    const { whole, mesh } = this;
    const found = super.select(place, path);
    if (
      typeof place === 'string' ||
      place.of ||
      !found.cells.length ||
      mesh.dimension === 3 ||
      !whole.geometry.regions.length ||
      isImported(whole.mesh)
    )
      return found;
    const locus = locate(place, whole.geometry, path);
    return locus.kind === 'box' && !isArea(whole, locus.box) ? super.select({ ...place, of: 'edge' }, path) : found;
  }
}

/** The same specimen, with a rule along each axis of its places that is fine enough for functions of high degree. */
export function finelySampled(specimen: Specimen, line: Quadrature): Specimen {
  const rules = [[{ xi: [], weight: 1 }], line];
  const known = new Map<Shape, Shape>();
  const refined = (shape: Shape): Shape => {
    const { dimension } = shape.domain;
    while (rules.length <= dimension) rules.push(product(rules[rules.length - 1], line));
    const sides = (own: readonly Side[]): Side[] => own.map((side) => ({ ...side, shape: refined(side.shape) }));
    const fine = known.get(shape) ?? {
      ...shape,
      domain: { ...shape.domain, sampling: rules[dimension] },
      facets: sides(shape.facets),
      edges: sides(shape.edges),
    };
    known.set(shape, fine);
    return fine;
  };
  const mesh = {
    ...specimen.mesh,
    cells: specimen.mesh.cells.map(({ shape, nodes }): Cell => ({ shape: refined(shape), nodes })),
  };
  return { ...specimen, mesh, places: new CoarsePlaces(mesh, specimen.model) };
}

/** A few points in every cell, for means in which the higher functions hardly count. */
export function plainSites(mesh: Mesh): Site[] {
  const plain = { ...mesh, cells: mesh.cells.map(({ shape, nodes }) => ({ shape: SHAPE_OF[shape.name], nodes })) };
  return mesh.cells.flatMap((_, cell) => cellSites(plain, cell));
}

/** The sides that a site of a place of some dimension lies on: those of the boundary, or if there are none, the others. */
export function facetsAt({ mesh }: Specimen, site: Site, dimension: number): (Facet & Pick<Site, 'xi'>)[] {
  if (dimension === mesh.dimension) return [];
  const topology = topologyOf(mesh);
  const { shape, nodes } = mesh.cells[site.cell];
  const nearest = Math.max(...site.xi.map(Math.abs));
  const least = dimension === mesh.dimension - 1 && (site.normal || nearest > ON_SIDE) ? nearest : ON_SIDE;
  const corner = nodes[shape.nodes.findIndex((xi) => xi.every((x, r) => x * site.xi[r] > ON_SIDE))];
  const locations =
    corner === undefined || dimension
      ? [site]
      : Array.from(topology.cellsAt(corner), (cell) => ({
          cell,
          xi: mesh.cells[cell].shape.nodes[mesh.cells[cell].nodes.indexOf(corner)],
        }));
  const facets = locations.flatMap(({ cell, xi }) =>
    mesh.cells[cell].shape.facets.flatMap((_, side) => {
      const { axis, end } = wallOf(mesh.cells[cell].shape, side);
      return xi[axis] * end >= least ? { cell, side, xi: xi.with(axis, end) } : [];
    }),
  );
  const outer = facets.filter((facet) => topology.isBoundary(facet));
  return outer.length ? outer : facets;
}

/** What a force at a site works on. At a vertex or an edge, it is shared among the sides that meet there. */
export function motionAt(
  specimen: Specimen,
  approximation: Approximation,
  site: Site,
  dimension: number,
  isPressure = false,
): Forms {
  const all = facetsAt(specimen, site, dimension).map((facet) => approximation.onSide(facet, facet.xi));
  if (all.length < 2) return all[0] ?? approximation.inDomain(site, isPressure);
  return all[0].map((_, f) =>
    all.flatMap((forms) => forms[f].map(([unknown, value]): Term => [unknown, value / all.length])),
  );
}
