import { pseudoInverse } from '../linalg/dense';
import { dot } from '../linalg/vector';
import { cellExtent, cornersOf, nodePosition, type Cell, type Mesh } from './mesh';
import { meanOf, minus } from './vectors';

/** How a cell smears a crack. */
export interface BandMode {
  /** The crack's opening over the normal strain that it causes. */
  readonly width: number;
  /** The tangent of the angle between the crack and the band that stands for it, or its shear over its normal strain. */
  readonly slant: number;
}

/**
 * A crack parts a cell's corners in two, and its opening w strains the cell by w n ⊗ ∇φ, where φ is 1 on one side and 0
 * on the other (Oliver 1989). Of the ways to part them across the normal n, this is the one with ∇φ nearest to n.
 */
export function bandMode(mesh: Mesh, cell: Cell, normal: ArrayLike<number>): BandMode {
  const corners = cornersOf(cell).map((node) => nodePosition(mesh, node));
  const centre = meanOf(corners);
  const offsets = corners.map((corner) => minus(corner, centre)).sort((a, b) => dot(a, normal) - dot(b, normal));
  // The gradient of the plane that fits values at the corners best.
  const fit = pseudoInverse(offsets);
  let gradient = centre.map(() => 0);
  let best = { width: Infinity, slant: Infinity };
  // A band of quadrilaterals or bricks runs from one side to the opposite one, since any other way locks.
  const halves = corners.length === 2 ** mesh.dimension;
  for (let a = offsets.length - 1; a > 0; a--) {
    gradient = gradient.map((value, k) => value + fit[k][a]);
    if (halves && 2 * a !== offsets.length) continue;
    const across = dot(gradient, normal);
    const slant = Math.sqrt(Math.max(0, dot(gradient, gradient) / across ** 2 - 1));
    if (across > 0 && slant < best.slant) best = { width: 1 / across, slant };
  }
  return best.width < Infinity ? best : { width: cellExtent(mesh, cell, normal), slant: 0 };
}
