import Flatbush from 'flatbush';
import { naturalCoordinates } from '../mapping';
import type { Mesh } from '../mesh';
import type { Xi } from '../shapes/quadrature';
import type { Vector } from '../vectors';

/** A position within a cell of the mesh. */
export interface Location {
  readonly cell: number;
  readonly xi: Xi;
}

/** A box. One without a z has no end along z. */
export type Bounds = readonly [min: Vector, max: Vector];

/** A true arc bulges beyond the nodes of a cell's side by less than this share of the cell. */
const BULGE = 0.15;

/** Finds cells by position. */
export class Locator {
  /** In x and y. */
  private readonly index: Flatbush;
  /** The least and the greatest z of each cell. */
  private readonly depths: Float64Array;
  private readonly sizes: Float64Array;

  constructor(private readonly mesh: Mesh) {
    const { cells, coordinates } = mesh;
    this.index = new Flatbush(cells.length);
    this.depths = new Float64Array(2 * cells.length);
    const [min, max] = [new Float64Array(3), new Float64Array(3)];
    this.sizes = Float64Array.from(cells, ({ nodes }, cell) => {
      min.fill(Infinity);
      max.fill(-Infinity);
      for (const node of nodes) {
        for (let k = 0; k < 3; k++) {
          min[k] = Math.min(min[k], coordinates[3 * node + k]);
          max[k] = Math.max(max[k], coordinates[3 * node + k]);
        }
      }
      const size = Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
      const margin = BULGE * size;
      this.index.add(min[0] - margin, min[1] - margin, max[0] + margin, max[1] + margin);
      this.depths[2 * cell] = min[2] - margin;
      this.depths[2 * cell + 1] = max[2] + margin;
      return size;
    });
    this.index.finish();
  }

  /** The cells that may reach into a box. */
  near([[x0, y0, z0 = -Infinity], [x1, y1, z1 = Infinity]]: Bounds): number[] {
    const reaches = (cell: number): boolean => this.depths[2 * cell] <= z1 && this.depths[2 * cell + 1] >= z0;
    return this.index.search(x0, y0, x1, y1, reaches).sort((a, b) => a - b);
  }

  /** The cells that hold a position. If none does and it is known to be in the body, the one that comes nearest. */
  find(position: Vector, inBody = false): Location[] {
    const candidates = this.near([position, position]).flatMap((cell) => {
      const xi = naturalCoordinates(this.mesh, this.mesh.cells[cell], position);
      return xi ? { cell, xi, outside: this.mesh.cells[cell].shape.domain.outside(xi) } : [];
    });
    const holding = candidates.filter(({ cell, outside }) => outside * this.sizes[cell] <= 2 * this.mesh.tolerance);
    return holding.length || !inBody ? holding : candidates.sort((a, b) => a.outside - b.outside).slice(0, 1);
  }
}
