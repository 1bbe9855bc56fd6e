import { CONTINUA } from '../../materials/continuum';
import type { Location } from '../../mesh/places/locator';
import { between, meanOf, type Vector } from '../../mesh/vectors';
import type { Body, Moment } from './body';
import { initialStrainIn } from './body-loads';
import type { Spot } from './boundary/boundary';
import { recoveryAt, type Recovery } from './boundary/recovery';
import { pointOf } from './integrals/mesh-panels';
import { squaredGap } from './integrals/quadrature';
import { Probe } from './probe';
import type { BoundaryProblem } from './problem';

/** The fields at some points, one after the other. Stresses and strains have the components of the space's continuum. */
export type Fields<Values> = Record<'stress' | 'strain' | 'displacement', Values>;

/** How far into its cell a point is moved, to keep it off the side of an inclusion. */
const NUDGE = 1e-3;
const ZZ = CONTINUA['plane-strain'].indexOf('zz');

const elastic = new Float64Array(6);

/** A position in the mesh, on the boundary or inside, whose fields are wanted again and again. */
export class Sample {
  readonly position: Vector;
  readonly spots: readonly Spot[];
  /** Of the displacements of the boundary's nodes in its own. */
  private readonly weights: readonly { node: number; weight: number }[];
  private recoveries: readonly Recovery[] | undefined;
  private probe: Probe | undefined;

  constructor(
    private readonly problem: BoundaryProblem,
    private readonly location: Location,
  ) {
    const { boundary, bodyLoads } = problem;
    const cell = boundary.mesh.cells[location.cell];
    const spots = (this.spots = boundary.spotsAt(location));
    const nudge = bodyLoads.length && !spots.length ? NUDGE : 0;
    this.position = pointOf(boundary.mesh, cell, between(location.xi, cell.shape.domain.centre, nudge));
    this.weights = spots.flatMap(({ element, xi }) => {
      const { panel, nodes } = boundary.elements[element];
      return [...panel.values(xi)].flatMap((N, a) => (N ? { node: nodes[a], weight: N / spots.length } : []));
    });
  }

  displacement(body: Body): ArrayLike<number> {
    const displacement = new Float64Array(this.problem.medium.d);
    this.addDisplacement(body.state, this.inside(body), displacement, 0);
    return displacement;
  }

  stress(body: Body): Float64Array {
    const width = CONTINUA[this.problem.medium.continuum].length;
    const fields = { stress: new Float64Array(width), strain: new Float64Array(width) };
    this.addStresses(body, this.inside(body), fields, 0);
    return fields.stress;
  }

  /** Adds to the values of a point. One that is not on the boundary needs what a probe there reads `inside`. */
  addDisplacement(state: Float64Array, inside: ArrayLike<number> | undefined, field: Numbers, point: number): void {
    const { d } = this.problem.medium;
    for (let k = 0; k < d; k++) {
      let sum = inside ? inside[k] : 0;
      for (const { node, weight } of this.weights) sum += weight * state[d * node + k];
      field[d * point + k] += sum;
    }
  }

  /** Likewise. */
  addStresses(moment: Moment, inside: ArrayLike<number> | undefined, fields: Stresses, point: number): void {
    const { problem, spots, location } = this;
    const { medium: { d, n }, boundary } = problem; // prettier-ignore
    // The sides of a cell carry the steps in the jump, and their stress is singular. What counts is that at its points.
    const cells = moment.cells.filter(this.touches, this);
    if (cells.length) elastic.set(meanOf(cells.map((cell) => [...cell.elastic])));
    else if (inside) for (let i = 0; i < n; i++) elastic[i] = inside[d + i];
    if (cells.length || inside) return this.addFromElastic(moment, location.cell, 1, fields, point);
    this.recoveries ??= spots.map((spot) => recoveryAt(problem, spot));
    for (let i = 0; i < spots.length; i++) {
      const { cell } = boundary.elements[spots[i].element].facet;
      this.recoveries[i](moment.state, initialStrainIn(problem.bodyLoads, moment, cell, 'strain'), elastic);
      this.addFromElastic(moment, cell, 1 / spots.length, fields, point);
    }
  }

  private touches({ form, radius }: Moment['cells'][number]): boolean {
    if (squaredGap(form.centre, this.position) <= radius * radius) return true;
    return form.elements.length > 0 && this.spots.some(({ element }) => form.elements.includes(element));
  }

  private inside(body: Body): Float64Array | undefined {
    return this.spots.length ? undefined : (this.probe ??= new Probe(body, this.position)).read();
  }

  /** A slice in plane strain has a σzz too. */
  private addFromElastic(moment: Moment, cell: number, share: number, fields: Stresses, point: number): void {
    const { medium: { n, C, E, nu, continuum }, bodyLoads } = this.problem; // prettier-ignore
    const initial = initialStrainIn(bodyLoads, moment, cell, 'strain');
    const isSlice = continuum === 'plane-strain';
    const first = point * (isSlice ? n + 1 : n);
    let trace = 0;
    for (let i = 0; i < n; i++) {
      let stress = 0;
      for (let j = 0; j < n; j++) stress += C[n * i + j] * elastic[j];
      const at = first + (isSlice && i >= ZZ ? i + 1 : i);
      fields.stress[at] += share * stress;
      fields.strain[at] += share * (elastic[i] + (initial ? initial[i] : 0));
      if (i < 2) trace += stress;
    }
    if (!isSlice) return;
    fields.stress[first + ZZ] +=
      share * (nu * trace - E * (initialStrainIn(bodyLoads, moment, cell, 'tensor')?.[ZZ] ?? 0));
  }
}

type Numbers = Float32Array | Float64Array;
type Stresses = Omit<Fields<Numbers>, 'displacement'>;
