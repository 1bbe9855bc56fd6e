import type { NonlocalParameters } from '../../../../model/laws/damage';
import { nonlocalWeight, type NonlocalWeight } from '../../../materials/damage/nonlocal-weight';
import type { Specimen } from '../../specimen';
import { Grid } from './grid';
import { reflectionsOf, Walls, type Place, type Reflection } from './surroundings';

/** The points that one point's mean is taken over, and their shares, which add up to 1. */
export interface Row {
  readonly points: Int32Array;
  readonly shares: Float32Array;
}

/** The matrix of nonlocal averaging. Most of a body never damages, so a row is found when it is first needed. */
export class Neighbours {
  private readonly weight: NonlocalWeight;
  private readonly grid: Grid;
  private readonly reflections: readonly Reflection[];
  private readonly walls: Walls | undefined;
  private readonly rows: (Row | undefined)[];
  /** The weights of the row that is being found, by point. */
  private readonly sums: Float64Array;

  constructor(
    specimen: Specimen,
    parameters: NonlocalParameters,
    private readonly places: readonly Place[],
    private readonly volumes: Float64Array,
  ) {
    this.weight = nonlocalWeight(parameters);
    this.grid = new Grid(this.weight.reach, specimen.mesh);
    places.forEach((place, p) => this.grid.add(p, place));
    this.reflections = reflectionsOf(specimen);
    this.walls = parameters.blocked ? new Walls(specimen, this.reflections, this.weight.reach) : undefined;
    this.rows = new Array<Row | undefined>(places.length).fill(undefined);
    this.sums = new Float64Array(places.length);
  }

  row(p: number): Row {
    return (this.rows[p] ??= this.find(p));
  }

  mean(p: number, values: Float64Array): number {
    const { points, shares } = this.row(p);
    let sum = 0;
    for (let k = 0; k < points.length; k++) sum += shares[k] * values[points[k]];
    return sum;
  }

  /** About how many entries the whole matrix has, from a sample of its rows. */
  estimateEntries(): number {
    const count = this.places.length;
    const sample = Array.from({ length: 20 }, (_, i) => this.row(Math.floor(((i + 0.5) * count) / 20)).points.length);
    return (count * sample.reduce((sum, length) => sum + length)) / sample.length;
  }

  /** A point is as near to a mirror image of another as its own image is to that other. */
  private find(p: number): Row {
    const { places, volumes, weight, sums } = this;
    const found: number[] = [];
    let total = 0;
    for (const reflect of this.reflections) {
      const eye = reflect(places[p]);
      const near = this.grid.near(eye);
      const isHidden = near.length ? this.walls?.seenFrom(eye) : undefined;
      for (const items of near) {
        for (const q of items) {
          let square = 0;
          for (let k = 0; k < eye.length; k++) square += (places[q][k] - eye[k]) ** 2;
          if (square >= weight.reach ** 2 || isHidden?.(places[q])) continue;
          const share = weight.at(square) * volumes[q];
          if (!sums[q] && share) found.push(q);
          sums[q] += share;
          total += share;
        }
      }
    }
    const points = new Int32Array(found).sort();
    const shares = new Float32Array(points.length);
    for (let k = 0; k < points.length; k++) {
      shares[k] = sums[points[k]] / total;
      sums[points[k]] = 0;
    }
    return { points, shares };
  }
}
