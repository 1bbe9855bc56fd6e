import { dot } from '../../../linalg/vector';
import { cornersOf, nodePosition } from '../../../mesh/mesh';
import { topologyOf } from '../../../mesh/topology';
import { cross, minus } from '../../../mesh/vectors';
import { supportRestraints } from '../../restraints';
import type { Specimen } from '../../specimen';
import { Grid } from './grid';

export type Place = readonly number[];
export type Reflection = (place: Place) => Place;

/** The identity, and every product of reflections in the body's planes of symmetry. */
export function reflectionsOf(specimen: Specimen): Reflection[] {
  const { model, mesh } = specimen;
  const planes: { normal: Place; origin: Place }[] = [];
  for (const [i, [restraint]] of supportRestraints(specimen).entries()) {
    if (!model.supports[i].symmetry) continue;
    const plane = { normal: restraint.direction, origin: nodePosition(mesh, restraint.node) };
    const isKnown = planes.some(
      ({ normal, origin }) =>
        Math.abs(dot(normal, plane.normal)) > 1 - 1e-9 &&
        Math.abs(dot(normal, minus(origin, plane.origin))) <= 10 * mesh.tolerance,
    );
    if (!isKnown) planes.push(plane);
  }
  return planes.reduce<Reflection[]>(
    (known, { normal, origin }) =>
      known.flatMap((reflect) => [
        reflect,
        (place) => {
          const image = reflect(place);
          const height = dot(normal, minus(image, origin));
          return image.map((value, k) => value - 2 * height * normal[k]);
        },
      ]),
    [(place) => place],
  );
}

/** The body's free boundary with its mirror images, as segments or triangles that hide one point from another. */
export class Walls {
  private readonly walls: Place[][] = [];
  private readonly grid: Grid;

  constructor(specimen: Specimen, reflections: readonly Reflection[], reach: number) {
    const { model, mesh } = specimen;
    const topology = topologyOf(mesh);
    const mirrors = supportRestraints(specimen)
      .filter((_, i) => model.supports[i].symmetry)
      .map((restraints) => new Set(restraints.map(({ node }) => node)));
    this.grid = new Grid(reach, mesh);
    for (const facet of topology.boundary()) {
      const corners = cornersOf(topology.facetCell(facet));
      if (mirrors.some((nodes) => corners.every((node) => nodes.has(node)))) continue;
      const pieces = corners.length < 4 ? [corners] : [corners.slice(0, 3), [corners[0], ...corners.slice(2)]];
      for (const piece of pieces)
        for (const reflect of reflections) this.add(piece.map((node) => reflect(nodePosition(mesh, node))));
    }
  }

  /** A test of whether a place within reach is hidden from this one. */
  seenFrom(eye: Place): (place: Place) => boolean {
    // A wall hides the cone that its corners span from the eye, beyond the wall itself.
    const duals = [...new Set(this.grid.near(eye).flat())].flatMap((wall) => {
      const [a, b, c] = this.walls[wall].map((corner) => minus(corner, eye));
      const rows = c ? [cross(b, c), cross(c, a), cross(a, b)] : [[b[1], -b[0]], [-a[1], a[0]]]; // prettier-ignore
      const volume = dot(rows[0], a);
      return volume ? [rows.map((row) => row.map((value) => value / volume))] : [];
    });
    return (place) => {
      const ray = duals.length ? minus(place, eye) : place;
      return duals.some((rows) => {
        let sum = 0;
        for (const row of rows) {
          const share = dot(row, ray);
          if (share < -1e-9) return false;
          sum += share;
        }
        return sum > 1 + 1e-9;
      });
    };
  }

  private add(corners: Place[]): void {
    const bound = (pick: typeof Math.min): number[] => corners[0].map((_, k) => pick(...corners.map((p) => p[k])));
    this.grid.add(this.walls.push(corners) - 1, bound(Math.min), bound(Math.max));
  }
}
