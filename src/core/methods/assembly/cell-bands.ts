import { dot } from '../../linalg/vector';
import type { Band } from '../../materials/material';
import { bandMode } from '../../mesh/band-mode';
import { cornersOf, type Cell } from '../../mesh/mesh';
import type { Specimen } from '../specimen';
import { mirrorNormals } from './mirrors';

/** A crack passes a sliver by. */
const MOST_SLANT = 1.5;

/** The band that softens with an element, across a direction. */
export function cellBands(specimen: Specimen): (cell: Cell, direction: Float64Array) => Band {
  const mirrorAt = mirrorNormals(specimen);
  return (cell, direction) => {
    // A crack along a plane of symmetry opens in the element and in its mirror image.
    const mirrored =
      mirrorAt.size && cornersOf(cell).some((node) => dot(mirrorAt.get(node) ?? [], direction) ** 2 > 0.5);
    const { width, slant } = bandMode(specimen.mesh, cell, direction);
    return {
      width: width * (cell.shape.bandShare ?? 1) * (mirrored ? 2 : 1),
      // Cells of higher order bend round the crack, and gain no strength from their slant.
      slant: cell.shape.order === 1 ? Math.min(slant, MOST_SLANT) : 0,
    };
  };
}
