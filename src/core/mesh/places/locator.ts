import Flatbush from 'flatbush';
import type { Box } from '../../../model/curve';
import { naturalCoordinates } from '../mapping';
import type { Mesh } from '../mesh';
import type { Xi } from '../shapes/quadrature';

/** A position within a cell of the mesh. */
export interface Location {
  readonly cell: number;
  readonly xi: Xi;
}

/** A true arc bulges beyond the nodes of a cell's side by less than this share of the cell. */
const BULGE = 0.15;

/** Finds cells by position. */
export class Locator {
  private readonly index: Flatbush;
  private readonly sizes: Float64Array;

  constructor(private readonly mesh: Mesh) {
    const { cells, coordinates } = mesh;
    this.index = new Flatbush(cells.length);
    this.sizes = Float64Array.from(cells, ({ nodes }) => {
      let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
      for (const node of nodes) {
        x0 = Math.min(x0, coordinates[3 * node]);
        x1 = Math.max(x1, coordinates[3 * node]);
        y0 = Math.min(y0, coordinates[3 * node + 1]);
        y1 = Math.max(y1, coordinates[3 * node + 1]);
      }
      const size = Math.max(x1 - x0, y1 - y0);
      this.index.add(x0 - BULGE * size, y0 - BULGE * size, x1 + BULGE * size, y1 + BULGE * size);
      return size;
    });
    this.index.finish();
  }

  /** The cells that may reach into a box. */
  near([min, max]: Box): number[] {
    return this.index.search(min[0], min[1], max[0], max[1]).sort((a, b) => a - b);
  }

  /** The cells that hold a position. If none does and it is known to be in the body, the one that comes nearest. */
  find([x, y]: readonly number[], inBody = false): Location[] {
    const candidates = this.near([
      [x, y],
      [x, y],
    ]).flatMap((cell) => {
      // prettier-ignore
      const xi = naturalCoordinates(this.mesh, this.mesh.cells[cell], [x, y]);
      return xi ? { cell, xi, outside: this.mesh.cells[cell].shape.domain.outside(xi) } : [];
    });
    const holding = candidates.filter(({ cell, outside }) => outside * this.sizes[cell] <= 2 * this.mesh.tolerance);
    return holding.length || !inBody ? holding : candidates.sort((a, b) => a.outside - b.outside).slice(0, 1);
  }
}
