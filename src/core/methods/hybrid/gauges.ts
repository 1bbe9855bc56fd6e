import { motionOf, QUANTITIES, type Monitor } from '../../../model/monitor';
import { describePlace, type Place } from '../../../model/place';
import { InputError, type Path } from '../../../model/problem';
import { spaceOf } from '../../../model/spaces';
import { quote } from '../../../model/wording';
import { dot, largestMagnitude } from '../../linalg/vector';
import { CONTINUA } from '../../materials/continuum';
import { nodePosition } from '../../mesh/mesh';
import { totalWeight, type Site } from '../../mesh/places/sites';
import { apart, meanOf } from '../../mesh/vectors';
import type { Frame } from '../../results/frame';
import { FORCE_AXES, MOMENT_AXES, sizeOfForces, STRAIN_AXES, type LoadMeasure } from '../assembly/load-measure';
import { valueOf, type Term } from '../assembly/structure';
import type { Specimen } from '../specimen';
import type { Approximation, Values } from './approximation';
import type { Body } from './body';
import type { Hold, Holds } from './holds';
import { gather, scatter, times } from './part';
import { facetsAt, motionAt, plainSites } from './sites';
import type { springParts, Stage } from './stages';

type Sampler = (site: Site) => Values;

/** Reads monitors, reactions and the size of the load off a body. */
export class Gauges {
  private readonly monitors: ((sample: Sampler) => number)[];
  /** The sides and points of each support and imposed displacement, with its springs. */
  private readonly groups: Pick<Hold, 'form' | 'nodes'>[][];

  private meanSites: Site[] | undefined;

  constructor(
    private readonly specimen: Specimen,
    private readonly approximation: Approximation,
    private readonly body: Body,
    holds: Holds,
    private readonly springs: ReturnType<typeof springParts>,
  ) {
    const { model, mesh, places } = specimen;
    const sprung = (index: number): Pick<Hold, 'form' | 'nodes'>[] => {
      const own = springs.filter(({ support }) => support === index);
      const members = new Set(own.length ? places.select(model.supports[index].on, []).nodes : []);
      return own.map(({ part, cell }) => ({
        form: new Map(part.unknowns.map((unknown) => [unknown, 1])),
        nodes: mesh.cells[cell].nodes.filter((node) => members.has(node)),
      }));
    };
    this.groups = [...holds.supports.map((own, i) => [...own, ...sprung(i)]), ...holds.loads].filter(
      ({ length }) => length,
    );
    this.monitors = model.monitors.map(({ quantity, on, minus, scale }, i) => {
      const plus = this.gauge(quantity, on, ['monitors', i, 'on']);
      const less = minus && this.gauge(quantity, minus, ['monitors', i, 'minus']);
      return (sample) => scale * (plus(sample) - (less ? less(sample) : 0));
    });
  }

  read(): number[] {
    const sample = this.sampler();
    return this.monitors.map((monitor) => monitor(sample));
  }

  /** What two hold counts for the first. */
  reactions(): Frame['reactions'] {
    const { mesh, model } = this.specimen;
    const { unknowns, kind } = spaceOf(model);
    const [forces, taken] = [this.reactionForces(), new Set<number>()];
    return this.groups.map((group) => {
      const own = [...new Set(group.flatMap(({ form }) => [...form.keys()]))].filter((unknown) => !taken.has(unknown));
      for (const unknown of own) taken.add(unknown);
      const middle = meanOf([...new Set(group.flatMap(({ nodes }) => nodes))].map((node) => nodePosition(mesh, node)));
      const force = unknowns.map((_, f) => valueOf(this.translation(own, f), forces));
      return kind === 'plate' ? { at: [...middle, 0], force: [0, 0, force[0]] } : { at: middle, force };
    });
  }

  /** Both numbers are measured along what the stage applies, so they start out positive. */
  measure(stage: Stage): LoadMeasure {
    const { body, specimen } = this;
    const isTranslation = spaceOf(specimen.model).unknowns.map(([kind]) => kind === 'u');
    const imposed = [...stage.constraints.dependents].flatMap(([unknown, { imposed }]): Term[] =>
      imposed ? [[unknown, imposed]] : [],
    );
    for (const [axes, moves] of [
      [FORCE_AXES, true],
      [MOMENT_AXES, false],
    ] as const) {
      // prettier-ignore
      const own = stage.restraints.filter(({ direction }) => direction.some((value, f) => value && isTranslation[f] === moves));
      const largest = largestMagnitude(own.map(({ value }) => value));
      const reaction = (): number => valueOf(imposed, body.internal) - valueOf(imposed, body.external);
      if (largest && imposed.length)
        return { axes, read: () => ({ load: reaction() / largest, displacement: body.factor * largest }) };
    }
    for (const [axes, moves] of [
      [FORCE_AXES, true],
      [MOMENT_AXES, false],
    ] as const) {
      // prettier-ignore
      const forces = Float64Array.from(stage.siteForces.flatMap(({ force }) => force.map((value, f) => (isTranslation[f] === moves ? value : 0))));
      const [size, start] = [stage.couple || sizeOfForces(forces, isTranslation.length), dot(stage.forces, body.z)];
      if (size > 0)
        return {
          axes: stage.couple ? MOMENT_AXES : axes,
          read: () => ({ load: body.factor * size, displacement: (dot(stage.forces, body.z) - start) / size }),
        };
    }
    const largest = Math.max(0, ...stage.strains.flatMap((strain) => largestMagnitude(strain ?? [])));
    return {
      axes: STRAIN_AXES,
      read: () => ({ load: largest && this.restraintStress(stage) / largest, displacement: body.factor * largest }),
    };
  }

  /** The mean of −σ : ε₀ over the body. */
  private restraintStress({ strains }: Stage): number {
    const { mesh, model, cellSections } = this.specimen;
    const slots = this.componentsOf('stress').map((name) => (CONTINUA.solid as readonly string[]).indexOf(name));
    const sample = this.sampler();
    let [sum, volume] = [0, 0];
    for (const site of (this.meanSites ??= plainSites(mesh))) {
      const { breadth } = spaceOf(model);
      const weight =
        site.weight *
        (breadth === 'ring'
          ? site.position[0]
          : breadth === 'none'
            ? 1
            : model.sections[cellSections[site.cell]].thickness);
      const strain = strains[site.cell];
      volume += weight;
      if (strain) sum -= weight * dot(sample(site).stress, slots.map((slot) => strain[slot])); // prettier-ignore
    }
    return sum / volume;
  }

  private componentsOf(field: string): readonly string[] {
    return this.approximation.fields.find(({ name }) => name === field)?.components ?? [];
  }

  private sampler(): Sampler {
    const cells: ReturnType<Approximation['valuesIn']>[] = [];
    return ({ cell, xi }) => (cells[cell] ??= this.approximation.valuesIn(cell, this.body.z, this.body.strains))(xi);
  }

  /** The forces that supports, springs and imposed displacements exert on the unknowns. */
  private reactionForces(): Float64Array {
    const { z, internal, external } = this.body;
    const forces = internal.map((force, i) => force - external[i]);
    for (const { part } of this.springs)
      scatter(times(part.matrix('initial'), gather(z, part.unknowns)).map((force) => -force), part.unknowns, forces); // prettier-ignore
    return forces;
  }

  private translation(unknowns: Iterable<number>, field: number): Term[] {
    const weights = this.approximation.numbering.translations[field];
    return Array.from(unknowns, (unknown) => [unknown, weights.get(unknown) ?? 0]);
  }

  private gauge(quantity: Monitor['quantity'], place: Place, path: Path): (sample: Sampler) => number {
    const { specimen, approximation, body } = this;
    const { model, places, mesh } = specimen;
    const { kind, component } = QUANTITIES[quantity];
    const field = spaceOf(model).unknowns.indexOf(motionOf(quantity));
    if (kind === 'reaction') {
      const members = new Set(places.selectNodes(place, path).nodes);
      const held = this.groups.flat().filter(({ nodes }) => nodes.every((node) => members.has(node)));
      if (!held.length)
        throw new InputError(
          path,
          `${describePlace(place)} has no whole side or point that is held, so it has no reaction.`,
        );
      const terms = this.translation(new Set(held.flatMap(({ form }) => [...form.keys()])), field);
      return () => valueOf(terms, this.reactionForces());
    }
    if (kind === 'velocity' || kind === 'acceleration') return () => 0;
    const { dimension, sites: sitesOf } = places.select(place, path);
    const sites = sitesOf();
    const total = totalWeight(sites);
    if (kind === 'displacement') {
      // A side has a displacement of its own, and that is what loads and supports act on.
      const isActedOn = ({ position }: Site): boolean =>
        [...model.loads, ...model.supports].some(({ on }) => {
          const own = places.select(on, []);
          return !own.dimension && own.sites().some((site) => apart(site.position, position) <= mesh.tolerance);
        });
      if (
        sites.every(
          (site) =>
            (dimension === mesh.dimension - 1 || (!dimension && isActedOn(site))) &&
            facetsAt(specimen, site, dimension).length,
        )
      ) {
        const terms = sites.flatMap((site) =>
          motionAt(specimen, approximation, site, dimension)[field].map(([unknown, value]): Term => [
            unknown,
            (value * site.weight) / total,
          ]),
        );
        return () => valueOf(terms, body.z);
      }
    } else if (kind !== 'stress' && kind !== 'resultant')
      throw new InputError(path.with(-1, 'quantity'), `stress-based elements do not give ${quote(quantity)}.`);
    const name =
      kind === 'displacement'
        ? 'motion'
        : kind === 'stress'
          ? 'stress'
          : component.length > 1
            ? 'bendingMoment'
            : 'shearForce';
    const slot =
      kind === 'displacement'
        ? field
        : kind === 'stress'
          ? this.componentsOf(name).indexOf(component)
          : ['xx', 'yy', 'xy', 'x', 'y'].indexOf(component) % 3;
    // A stress that the space does not have is zero.
    return (sample) => sites.reduce((sum, site) => sum + site.weight * (sample(site)[name][slot] ?? 0), 0) / total;
  }
}
