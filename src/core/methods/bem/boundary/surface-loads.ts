import { dot } from '../../../linalg/vector';
import { totalWeight, type Site } from '../../../mesh/places/sites';
import type { Path } from '../../../../model/problem';
import type { Vector } from '../../../mesh/vectors';
import { forcesOf } from '../../forces';
import { springsOf } from '../../restraints';
import type { Specimen } from '../../specimen';
import type { Boundary, Spot } from './boundary';
import { insideBody } from './holds';
import { addAlong, type Slots, type Terms } from './slots';
import { peaked, projected } from './spreading';
import type { Spring } from './unknowns';

/** Turns the forces of loads and springs into tractions. */
export class SurfaceLoads {
  /** The elements that carry a force which is meant to act on a point or a line. Their stress is not to be trusted. */
  readonly pinched = new Set<number>();

  constructor(
    private readonly specimen: Specimen,
    private readonly boundary: Boundary,
    private readonly slots: Slots,
    private readonly thickness: number,
  ) {}

  /** At a load factor of 1. */
  tractions(load: number): Terms {
    const { model, places } = this.specimen;
    const { on, gravity } = model.loads[load];
    const terms: Terms = new Map();
    const { dimension } = places.select(on, ['loads', load, 'on']);
    for (const { site, force } of gravity ? [] : forcesOf(this.specimen, load))
      this.addForce(terms, this.spotsAt(site, ['loads', load]), dimension, force);
    return terms;
  }

  springs(): Spring[] {
    const { model, places, mesh } = this.specimen;
    const d = mesh.dimension;
    return model.supports.flatMap((support, i) =>
      springsOf(model, support).flatMap(({ direction, stiffness }) => {
        const selection = places.select(support.on, ['supports', i, 'on']);
        const sites = selection.sites();
        return sites.map((site) => {
          const spots = this.spotsAt(site, ['supports', i]);
          const share = (stiffness * site.weight) / totalWeight(sites);
          const spring: Spring = { displacement: new Map(), force: new Map(), stiffness: share };
          const pull = direction.map((x) => -x * share);
          this.addForce(spring.force, spots, selection.dimension, pull);
          const { shape, nodes } = mesh.cells[site.cell];
          shape.evaluate(site.xi).values.forEach((N, a) => {
            if (Math.abs(N) > 1e-9) addAlong(spring.force, this.slots.reaction(nodes[a]), pull, N);
          });
          for (const { element, xi } of spots) {
            const { panel, nodes: own } = this.boundary.elements[element];
            panel.values(xi).forEach((N, a) => addAlong(spring.displacement, d * own[a], direction, N / spots.length));
          }
          return spring;
        });
      }),
    );
  }

  private spotsAt(site: Site, path: Path): Spot[] {
    const spots = this.boundary.spotsAt(site);
    if (!spots.length) throw insideBody(path, site.position);
    const { normal } = site;
    const facing = spots.filter(
      ({ element, xi }) => normal && dot(normal, this.boundary.elements[element].panel.at(xi).normal) > 0.9,
    );
    return facing.length ? facing : spots;
  }

  private addForce(terms: Terms, spots: readonly Spot[], dimension: number, force: Vector): void {
    const isConcentrated = dimension < this.specimen.mesh.dimension - 1;
    for (const { element, values } of (isConcentrated ? peaked : projected)(this.boundary, spots)) {
      values.forEach((value, a) => addAlong(terms, this.slots.traction(element, a), force, value / this.thickness));
      if (isConcentrated) this.pinched.add(element);
    }
  }
}
