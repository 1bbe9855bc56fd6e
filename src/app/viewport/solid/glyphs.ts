import { Vector3 } from 'three';
import type { PlaceMark } from '../../../core/results/solid-outline';
import type { Load, Support } from '../../../model/conditions';
import { toFormula } from '../../../model/formula';
import type { Projection } from './orbit';

const SIDES = 8;

/** Symbols as triangles in the scene, with their sizes in pixels. */
export class Glyphs {
  private readonly vertices: number[] = [];

  constructor(private readonly projection: Pick<Projection, 'origin' | 'scale'>) {}

  get positions(): Float32Array {
    return Float32Array.from(this.vertices);
  }

  at(position: ArrayLike<number>, first = 0): Vector3 {
    return new Vector3().fromArray(position, first).sub(new Vector3(...this.projection.origin));
  }

  /** A closed piece of a cone. */
  taper(from: Vector3, to: Vector3, fromRadius: number, toRadius: number): void {
    const axis = to.clone().sub(from).normalize();
    const across = (Math.abs(axis.x) < 0.9 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0)).cross(axis).normalize();
    const rim = (centre: Vector3, radius: number, i: number): Vector3 =>
      across.clone().applyAxisAngle(axis, (2 * Math.PI * i) / SIDES).multiplyScalar(radius / this.projection.scale).add(centre); // prettier-ignore
    for (let i = 0; i < SIDES; i++) {
      const [a, b, c, d] = [
        rim(from, fromRadius, i),
        rim(from, fromRadius, i + 1),
        rim(to, toRadius, i + 1),
        rim(to, toRadius, i),
      ];
      for (const vertex of [a, b, c, a, c, d, from, b, a, to, d, c]) this.vertices.push(vertex.x, vertex.y, vertex.z);
    }
  }

  private step(from: Vector3, direction: Vector3, pixels: number): Vector3 {
    return from.clone().addScaledVector(direction, pixels / this.projection.scale);
  }

  dot(centre: Vector3, radius: number): void {
    for (const sign of [-1, 1])
      this.taper(centre, this.step(centre, new Vector3(0, sign, 0), radius), radius, radius / 3);
  }

  /** Thick lines on pairs of nodes. */
  tubes(positions: Float64Array, pairs: ArrayLike<number>, radius: number): void {
    for (let i = 0; i < pairs.length; i += 2)
      this.taper(this.at(positions, 3 * pairs[i]), this.at(positions, 3 * pairs[i + 1]), radius, radius);
  }

  /** A cone for each direction that is held, from outside the body. */
  support({ ux, uy, uz, symmetry }: Support, { anchors, dimension }: PlaceMark): void {
    const size = dimension === 2 ? 11 : 15;
    for (const { position, normal } of anchors) {
      const tip = this.at(position);
      const outward = normal ? new Vector3(...normal) : tip;
      const held = [ux, uy, uz].flatMap((value, k) =>
        value === undefined ? [] : new Vector3().setComponent(k, outward.getComponent(k) > 0 ? 1 : -1),
      );
      for (const direction of normal && (symmetry || held.length === 3) ? [outward] : held)
        this.taper(tip, this.step(tip, direction, size), 0, 0.42 * size);
    }
  }

  /** An arrow stays outside the body: it points at what it pushes and starts from what it pulls. */
  load(load: Load, { anchors }: PlaceMark): void {
    const centre = anchors.reduce(
      (sum, { position }) => sum.addScaledVector(new Vector3(...position), 1 / anchors.length),
      new Vector3(),
    );
    const actions = anchors.map((anchor) => actionAt(load, anchor, centre));
    const largest = Math.max(...actions.map((action) => action.length() || 0));
    anchors.forEach(({ position, normal }, i) => {
      const point = this.at(position);
      const share = actions[i].length() / largest;
      if (!(share > 0 && share <= 1)) return largest ? undefined : this.dot(point, 4);
      const direction = actions[i].normalize();
      const length = Math.max(12, share * (anchors.length > 2 ? 32 : 48));
      const outward = normal ? new Vector3(...normal) : point.clone().normalize();
      // One that runs along a face is lifted off it.
      const base = normal && Math.abs(outward.dot(direction)) < 0.3 ? this.step(point, outward, 4) : point;
      const tip = this.step(base, direction, outward.dot(direction) > 0.3 ? length : 0);
      const neck = this.step(tip, direction, -10);
      this.taper(tip, neck, 0, 4);
      this.taper(neck, this.step(tip, direction, -length), 1.1, 1.1);
    });
  }
}

function actionAt(
  load: Load,
  { position: [x, y, z], normal = [0, 0, 0] }: PlaceMark['anchors'][number],
  centre: Vector3,
): Vector3 {
  const { force, gravity, traction, lineLoad, displacement, pressure, moment } = load;
  const valueOf = (value: number | string = 0): number => toFormula(value)(x, y, z);
  if (moment !== undefined)
    return new Vector3(...(Array.isArray(moment) ? moment : [0, 0, moment])).cross(new Vector3(x, y, z).sub(centre));
  if (pressure !== undefined) return new Vector3(...normal).multiplyScalar(-valueOf(pressure));
  const given = force ?? gravity ?? traction ?? lineLoad ?? [displacement?.ux, displacement?.uy, displacement?.uz];
  return new Vector3(valueOf(given[0]), valueOf(given[1]), valueOf(given[2]));
}
