import { describePlace } from '../../../model/place';
import { InputError } from '../../../model/problem';
import { Locator } from '../../mesh/places/locator';
import { loadRestraints, springRestraints, supportRestraints, type Restraint } from '../restraints';
import { checkHeld } from '../rigid-motion';
import type { Specimen } from '../specimen';
import type { Loading } from '../system';
import { bodyLoadsOf, type BodyLoad } from './body-loads';
import type { Boundary } from './boundary/boundary';
import { Collocation } from './boundary/collocation';
import { checkAgreement, holdsOf, type Hold } from './boundary/holds';
import { meshBoundary } from './boundary/mesh-boundary';
import { addAlong, Slots, type Terms } from './boundary/slots';
import { SurfaceLoads } from './boundary/surface-loads';
import { Unknowns, type Setting, type Spring } from './boundary/unknowns';
import { Kelvin } from './integrals/kelvin';
import type { Medium } from './integrals/medium';
import { substanceOf, type Substance } from './refusals';

/** What one unit of the load factor adds in a stage. */
export interface StagePlan {
  readonly loads: readonly number[];
  readonly tractions: Terms;
  /** The holds that move. */
  readonly driven: readonly Hold[];
  /** Stages with the same holds share their unknowns, and each has its pattern among them. */
  readonly unknowns: Unknowns;
  readonly pattern: number;
}

/** A model as boundary elements see it. It is checked and numbered, but nothing is integrated until it is asked for. */
export class BoundaryProblem implements Setting {
  readonly medium: Medium;
  readonly thickness: number;
  readonly laws: Substance['laws'];
  readonly warnings: Substance['warnings'];
  readonly kelvin: Kelvin;
  readonly boundary: Boundary;
  readonly locator: Locator;
  readonly slots: Slots;
  readonly springs: readonly Spring[];
  readonly bodyLoads: readonly BodyLoad[];
  /** Those of the supports, and then those of the loads. */
  readonly holds: readonly Hold[];
  readonly stages: readonly StagePlan[];
  /** The elements under a force that is meant to act on a point or a line. */
  readonly pinched: ReadonlySet<number>;
  private factorised: { unknowns: Unknowns; collocation: Collocation } | undefined;

  constructor(
    readonly specimen: Specimen,
    loadings: readonly Loading[],
  ) {
    const { model, mesh } = specimen;
    ({
      medium: this.medium,
      thickness: this.thickness,
      laws: this.laws,
      warnings: this.warnings,
    } = substanceOf(specimen));
    const boundary = (this.boundary = meshBoundary(model, mesh, this.laws.some(Boolean)));
    this.locator = new Locator(boundary.mesh);
    this.kelvin = new Kelvin(this.medium);
    this.slots = new Slots(boundary, this.medium.d);
    const [supports, imposed] = [supportRestraints(specimen), loadRestraints(specimen)];
    const holds = (this.holds = [
      ...supports.flatMap((restraints) => holdsOf(boundary, restraints)),
      ...imposed.flatMap((restraints, load) => holdsOf(boundary, restraints, load)),
      ...model.loads.flatMap(({ rigid }, load) => (rigid ? this.plateOf(load) : [])),
    ]);
    const surface = new SurfaceLoads(specimen, boundary, this.slots, this.thickness);
    const tractions = model.loads.map((_, load) => surface.tractions(load));
    this.springs = surface.springs();
    this.bodyLoads = bodyLoadsOf(specimen, boundary.mesh, this.kelvin, this.thickness);
    const lone = holds.flatMap(({ loneNodes }) => loneNodes.flatMap((node) => boundary.spotsOfNode(node)));
    this.pinched = new Set([...surface.pinched, ...lone.map(({ element }) => element)]);

    const moves = ({ load, isPlate }: Hold, { loads, settles }: Loading): boolean =>
      load === undefined ? settles : !isPlate && loads.includes(load);
    // An imposed displacement holds from its stage on.
    const acting = loadings.map((_, s) =>
      holds.filter(
        (hold) =>
          hold.load === undefined || hold.isPlate || loadings.slice(0, s + 1).some((stage) => moves(hold, stage)),
      ),
    );
    // Where two loads impose on one place, the one that moves comes first and has its way.
    const clashes = (hold: Hold): boolean =>
      hold.load !== undefined &&
      holds.some(
        (other) =>
          (other.load ?? hold.load) !== hold.load && [...other.values.keys()].some((node) => hold.values.has(node)),
      );
    acting.forEach((own, s) =>
      own.sort((a, b) => Number(clashes(b) && moves(b, loadings[s])) - Number(clashes(a) && moves(a, loadings[s]))),
    );
    const keys = acting.map((own) => own.map((hold) => holds.indexOf(hold)).join());
    const sums = loadings.map(({ loads }) => {
      const sum: Terms = new Map();
      for (const load of loads) for (const [slot, value] of tractions[load]) addAlong(sum, slot, [1], value);
      return sum;
    });
    const stages: StagePlan[] = [];
    loadings.forEach((loading, s) => {
      const shared = [...loadings.keys()].filter((other) => keys[other] === keys[s]);
      const scales = (hold: Hold): number[] => shared.map((other) => Number(moves(hold, loadings[other])));
      // What an earlier stage has imposed stays where it is, unless this one moves it on.
      const required = acting[s].filter((hold) => hold.load === undefined || hold.isPlate || moves(hold, loading));
      checkAgreement(boundary, required, (hold) => [Number(moves(hold, loading))]);
      const started = imposed.filter((_, load) => acting[s].some((hold) => hold.load === load));
      if (!loading.mayFloat) checkHeld(specimen, [...supports, ...started, ...springRestraints(specimen)].flat());
      const unknowns = stages.at(shared[0])?.unknowns ?? new Unknowns(this, acting[s], shared.map((other) => new Map(sums[other])), scales); // prettier-ignore
      const driven = acting[s].filter((hold) => moves(hold, loading) && [...hold.values.values()].some(Boolean));
      stages.push({ loads: loading.loads, tractions: sums[s], driven, unknowns, pattern: shared.indexOf(s) });
    });
    this.stages = stages;
  }

  /** The matrix is factorised once, unless a stage holds more of the boundary than the one before. */
  collocationOf({ unknowns }: StagePlan): Collocation {
    if (this.factorised?.unknowns !== unknowns)
      this.factorised = { unknowns, collocation: new Collocation(this, unknowns) };
    return this.factorised.collocation;
  }

  private plateOf(load: number): Hold[] {
    const { model, places } = this.specimen;
    const [{ on }, path, { d }] = [model.loads[load], ['loads', load], this.medium];
    const { nodes } = places.selectNodes(on, [...path, 'on']);
    const axes = Array.from({ length: d }, (_, k) => Array.from({ length: d }, (_, i) => Number(i === k)));
    const restraints = axes.flatMap((direction) =>
      nodes.map((node): Restraint => ({ node, direction, value: 0, path })),
    );
    const holds = holdsOf(this.boundary, restraints, load);
    if (holds[0].loneNodes.length)
      throw new InputError(
        [...path, 'rigid'],
        `${describePlace(on)} is not made of whole boundary elements, as a rigid plate must be here. Remove the plate, or widen the place.`,
      );
    return holds.map((hold) => ({ ...hold, isPlate: true }));
  }
}
