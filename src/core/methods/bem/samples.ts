import { CONTINUA } from '../../materials/continuum';
import { addScaled } from '../../linalg/vector';
import type { Location } from '../../mesh/places/locator';
import { between, meanOf, type Vector } from '../../mesh/vectors';
import type { Body } from './body';
import { Probe } from './probe';
import type { Spot } from './boundary/boundary';
import { recoveryAt, type Recovery } from './boundary/recovery';
import type { CrackCell } from './cracks/cell';
import { pointOf } from './integrals/mesh-panels';
import { squaredGap } from './integrals/quadrature';

/** The fields at a point. Stresses and strains have the components of the space's continuum. */
export interface Fields {
  readonly displacement: ArrayLike<number>;
  readonly stress: ArrayLike<number>;
  readonly strain: ArrayLike<number>;
}

/** How far into its cell a point is moved, to keep it off the side of an inclusion. */
const NUDGE = 1e-3;

/** A position in the mesh, on the boundary or inside, whose fields are wanted again and again. */
export class Sample {
  readonly position: Vector;
  readonly spots: readonly Spot[];
  private recoveries: readonly Recovery[] | undefined;
  private probe: Probe | undefined;

  /** One that `forgets` makes its rows anew for each reading, which saves their memory. */
  constructor(
    private readonly body: Body,
    private readonly location: Location,
    private readonly forgets = false,
  ) {
    const { boundary, bodyLoads } = body.problem;
    const cell = boundary.mesh.cells[location.cell];
    this.spots = boundary.spotsAt(location);
    const nudge = bodyLoads.length && !this.spots.length ? NUDGE : 0;
    this.position = pointOf(boundary.mesh, cell, between(location.xi, cell.shape.domain.centre, nudge));
  }

  displacement(): ArrayLike<number> {
    const { body, spots } = this;
    return spots.length
      ? meanOf(spots.map((spot) => body.displacementAt(spot)))
      : this.inside().subarray(0, body.problem.medium.d);
  }

  fields(): Fields {
    const { body, spots, position } = this;
    const { medium, boundary } = body.problem;
    const values = spots.length ? undefined : this.inside();
    const displacement = values?.subarray(0, medium.d) ?? this.displacement();
    // The sides of a cell carry the steps in the jump, and their stress is singular. What counts is that at its points.
    const cells = body.cells.filter(
      (cell) =>
        squaredGap(cell.centre, position) <= cell.radius ** 2 ||
        spots.some(({ element }) => cell.elements.includes(element)),
    );
    const elastic = cells.length ? meanStrain(cells) : values?.subarray(medium.d);
    if (elastic) return { displacement, ...this.complete(elastic, this.location.cell) };
    this.recoveries ??= spots.map((spot) => recoveryAt(body.problem, spot));
    const sides = this.recoveries.map((recover, i) => {
      const { cell } = boundary.elements[spots[i].element].facet;
      return this.complete(recover(body.state, this.initialStrain(cell, 'strain')), cell);
    });
    return {
      displacement,
      stress: meanOf(sides.map(({ stress }) => stress)),
      strain: meanOf(sides.map(({ strain }) => strain)),
    };
  }

  private inside(): Float64Array {
    if (this.forgets) return new Probe(this.body, this.position).read();
    return (this.probe ??= new Probe(this.body, this.position)).readAgain();
  }

  private initialStrain(cell: number, form: 'strain' | 'tensor'): Float64Array | undefined {
    let sum: Float64Array | undefined;
    for (const { load, cells, [form]: values } of this.body.problem.bodyLoads) {
      if (values && cells.has(cell))
        addScaled((sum ??= new Float64Array(values.length)), this.body.loadFactor(load), Float64Array.from(values));
    }
    return sum;
  }

  /** From the elastic strain. A slice in plane strain has a σzz too. */
  private complete(elastic: Float64Array, cell: number): { stress: number[]; strain: number[] } {
    const { medium } = this.body.problem;
    const initial = this.initialStrain(cell, 'strain');
    const [stress, strain]: number[][] = [[], []];
    for (let i = 0; i < medium.n; i++) {
      let sum = 0;
      for (let j = 0; j < medium.n; j++) sum += medium.C[medium.n * i + j] * elastic[j];
      stress.push(sum);
      strain.push(elastic[i] + (initial ? initial[i] : 0));
    }
    if (medium.continuum !== 'plane-strain') return { stress, strain };
    const zz = CONTINUA['plane-strain'].indexOf('zz');
    const along = medium.nu * (stress[0] + stress[1]) - medium.E * (this.initialStrain(cell, 'tensor')?.[zz] ?? 0);
    return { stress: stress.toSpliced(zz, 0, along), strain: strain.toSpliced(zz, 0, 0) };
  }
}

const meanStrain = (cells: readonly CrackCell[]): Float64Array =>
  Float64Array.from(meanOf(cells.flatMap(({ points }) => points.map(({ state }) => [...state.elastic]))));
