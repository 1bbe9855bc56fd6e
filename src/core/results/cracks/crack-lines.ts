import type { Crack } from '../frame';
import { CRACKED, ridgeWeight, type Band } from './bands';
import { join } from './junction';
import { runAround, touch, type Piece, type PlaneCuts, type Vector } from './plane-cuts';
import { leftOf, lengthOf, moved, resample, smooth, tangentAt } from './polyline';
import { median, skeletonOf, type Limb } from './skeleton';

/** The fringe of a band opens too, down to this damage. */
const FRINGE = 0.02;
/** A cut that is this much wider than usual runs along another crack. */
const CROSSING = 1.7;

/** A crack across the band at one of its points. */
interface Section {
  readonly opening: number;
  readonly sliding: number;
  readonly width: number;
  readonly displacement: Vector;
}

const widthOf = (run: readonly Piece[]): number => (run.length ? run[run.length - 1].to - run[0].from : 0);

/** Follows the ridges of a plane damage field, and measures how far the material on their two sides has parted. */
export class CrackLines {
  constructor(
    private readonly cuts: PlaneCuts,
    private readonly damage: Float32Array,
    private readonly displacement: Float32Array,
  ) {}

  trace(band: Band): Crack[] {
    const lines: Vector[][] = [];
    const limbs = skeletonOf(band, this.damage).map((limb, l) => {
      const size = median(limb.cells.map((i) => band.sizes[i]));
      const [inner, width] = this.ridgeOf(band, limb, size, l > 0);
      const [x, y] = band.centres[limb.cells[0]];
      if (l) join(inner, lines, [x, y], width + 2 * size);
      lines.push(inner);
      return { inner, width, size };
    });
    return limbs.map(({ inner, width, size }, l) => {
      const start = l ? { point: inner[0], isTip: false } : this.endOf(inner.toReversed(), width, size);
      const end = this.endOf(inner, width, size);
      const line = resample([start.point, ...inner, end.point], size);
      const measure = (points: Vector[], tips: boolean[]): Crack => this.measure(points, tips, width + size);
      const crack = measure(line, [start.isTip, end.isTip]);
      const half = line.length >> 1;
      const sum = (values: Float32Array): number => values.reduce((a, b) => a + b, 0);
      const widens = sum(crack.openings.subarray(-half)) > sum(crack.openings.subarray(0, half));
      // A crack starts on the boundary if it touches it, and otherwise where it is widest.
      const isBackwards = !l && (start.isTip === end.isTip ? widens : start.isTip);
      return isBackwards ? measure(line.reverse(), [end.isTip, start.isTip]) : crack;
    });
  }

  private bandAcross(point: Vector, direction: Vector, reach: number): Piece[] {
    return runAround(this.cuts.along(point, direction, reach), ({ cell }) => this.damage[cell] >= CRACKED);
  }

  /** The middle of the band short of its ends, and its usual width. */
  private ridgeOf(band: Band, limb: Limb, size: number, isBranch: boolean): [Vector[], number] {
    const rough = limb.cells.map((i): Vector => [band.centres[i][0], band.centres[i][1]]);
    const length = lengthOf(rough);
    let { width } = limb;
    if (!isBranch && length < 2 * width + size) return [this.stubOf(band, rough, size), width];
    // The skeleton runs into a corner at each end of a band, and a branch starts inside its parent.
    const trim = Math.min(length / 4, width - size);
    let line = smooth(resample(rough, size, isBranch ? Math.min(length / 2, width + size) : trim, length - trim));
    for (let pass = 0; pass < 2; pass++) {
      const span = Math.ceil(width / size) + 1;
      const normals = line.map((_, i) => leftOf(tangentAt(line, i, span)));
      const runs = line.map((point, i) => this.bandAcross(point, normals[i], 1.5 * width + size));
      width = median(runs.map(widthOf)) || width;
      const centred = line.map((point, i) =>
        widthOf(runs[i]) > CROSSING * width + size ? point : moved(point, normals[i], this.ridgeAlong(runs[i])),
      );
      line = smooth(smooth(centred));
    }
    return [line, width];
  }

  private ridgeAlong(run: readonly Piece[]): number {
    let [moment, total] = [0, 0];
    for (const { cell, from, to } of run) {
      const weight = ridgeWeight(this.damage[cell]) * (to - from);
      [moment, total] = [moment + (weight * (from + to)) / 2, total + weight];
    }
    return total ? moment / total : 0;
  }

  /** A band that is no longer than it is wide has no direction of its own, and lies across its major strain. */
  private stubOf({ cells, centres, sizes }: Band, rough: readonly Vector[], size: number): Vector[] {
    let [x, y, total, difference, shear] = [0, 0, 0, 0, 0];
    cells.forEach((cell, i) => {
      const centre: Vector = [centres[i][0], centres[i][1]];
      const weight = ridgeWeight(this.damage[cell]) * sizes[i] ** 2;
      [x, y, total] = [x + weight * centre[0], y + weight * centre[1], total + weight];
      for (const { triangle } of this.bandAcross(centre, [0.6, 0.8], size / 100).slice(0, 1)) {
        const [, , xx, xy, yx, yy] = this.cuts.linear(this.displacement, triangle, centre);
        [difference, shear] = [difference + weight * (xx - yy), shear + weight * (xy + yx)];
      }
    });
    const angle = Math.atan2(shear, difference) / 2;
    const tangent =
      difference || shear ? leftOf([Math.cos(angle), Math.sin(angle)]) : tangentAt(rough, 0, rough.length);
    return [-1, 1].map((side) => moved([x / total, y / total], tangent, (side * size) / 20));
  }

  /** Where the band ends ahead of a line. It is a tip unless the body ends there too. */
  private endOf(line: readonly Vector[], width: number, size: number): { point: Vector; isTip: boolean } {
    const reach = 2 * (width + size);
    const last = line[line.length - 1];
    const ahead = tangentAt(line, line.length - 1, Math.ceil(width / size));
    const pieces = this.cuts.along(last, ahead, reach);
    const end = runAround(pieces, ({ cell }) => this.damage[cell] >= CRACKED).at(-1);
    if (!end) return { point: last, isTip: true };
    // A ragged band may meet the boundary a little to the side of its ridge.
    const body = runAround(pieces.slice(pieces.indexOf(end)), () => true);
    const edge = body[body.length - 1].to;
    if (edge < reach && edge - end.to <= size / 2) return { point: moved(last, ahead, edge), isTip: false };
    // At a notch, it may run on a little along one of the flanks.
    const point = moved(last, ahead, Math.max(0, end.to));
    const beside = runAround(this.cuts.along(point, leftOf(ahead), size / 2), () => true);
    return { point, isTip: widthOf(beside) > 0.99 * size };
  }

  /** The opening is the damaged share of the strain, summed across the band: w = ∫ D εₙₙ dn. */
  private sectionAt(point: Vector, tangent: Vector, reach: number): Section | undefined {
    const [nx, ny] = leftOf(tangent);
    const pieces = this.cuts.along(point, [nx, ny], reach);
    const run = runAround(pieces, ({ cell }) => this.damage[cell] >= FRINGE);
    if (!run.length) return undefined;
    const at = ({ triangle }: Piece, distance: number): number[] =>
      this.cuts.linear(this.displacement, triangle, moved(point, [nx, ny], distance));
    const [first, last] = [run[0], run[run.length - 1]];
    // Turning with the sound material beside the band is not sliding.
    const [before, after] = [pieces[pieces.indexOf(first) - 1], pieces[pieces.indexOf(last) + 1]];
    const sides = [before && touch(before, first) && before, after && touch(last, after) && after];
    const spins = sides.flatMap((piece) => (piece ? [at(piece, 0)] : [])).map(([, , , xy, yx]) => (yx - xy) / 2);
    const spin = spins.reduce((a, b) => a + b, 0) / (spins.length || 1);
    let [opening, sliding, width] = [0, 0, 0];
    for (const piece of run) {
      const [, , xx, xy, yx, yy] = at(piece, 0);
      const [dx, dy] = [xx * nx + xy * ny, yx * nx + yy * ny];
      const share = this.damage[piece.cell] * (piece.to - piece.from);
      opening += share * (dx * nx + dy * ny);
      sliding += share * (dx * tangent[0] + dy * tangent[1] + spin);
      width += share;
    }
    const [a, b] = [at(first, first.from), at(last, last.to)];
    return { opening: Math.max(0, opening), sliding, width, displacement: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2] };
  }

  private measure(line: readonly Vector[], tips: readonly boolean[], reach: number): Crack {
    const last = line.length - 1;
    // A cut through an end would leave the body or run along another crack, so ends are extrapolated.
    const found = line.map((point, i) =>
      i && i < last ? this.sectionAt(point, tangentAt(line, i), reach) : undefined,
    );
    const known = [...found.keys()].filter((i) => found[i]);
    const sections = found.map(
      (section, i) => section ?? found[known.reduce((a, b) => (Math.abs(b - i) < Math.abs(a - i) ? b : a), Infinity)],
    );
    const profile = (key: 'opening' | 'sliding'): Float32Array => {
      const values = Float32Array.from(sections, (section) => section?.[key] ?? 0);
      const beyond = (near: number, far: number): number =>
        last < 4 ? values[near] : Math.sign(values[near]) * Math.max(0, Math.abs(values[near]) + (Math.abs(values[near]) - Math.abs(values[far])) / 2); // prettier-ignore
      values[0] = tips[0] ? 0 : beyond(1, 3);
      values[last] = tips[1] ? 0 : beyond(last - 1, last - 3);
      return values;
    };
    return {
      positions: new Float64Array(line.flatMap(([x, y]) => [x, y, 0])),
      displacements: new Float32Array(sections.flatMap((section) => [...(section?.displacement ?? [0, 0]), 0])),
      openings: profile('opening'),
      slidings: profile('sliding'),
      bandWidths: Float32Array.from(sections, (section) => section?.width ?? 0),
    };
  }
}
