import { pseudoInverse } from '../linalg/dense';
import { dot } from '../linalg/vector';
import { jacobianAt } from './mapping';
import type { Cell, Mesh } from './mesh';
import type { Shape, ShapeValues } from './shapes/shape';

/** How a cell smears a crack. */
export interface BandMode {
  /** The crack's opening over the normal strain that it causes. */
  readonly width: number;
  /** The tangent of the angle between the crack and the band that stands for it, or its shear over its normal strain. */
  readonly slant: number;
}

interface Partings {
  readonly centre: ShapeValues;
  /** Of each φ, by the natural coordinates. */
  readonly gradients: readonly number[][];
}

const partings = new Map<Shape, Partings>();
const inverse = new Float64Array(9);

/** The ways to part a shape's corners in two by a linear φ. Any other way, such as across a square's corner, locks. */
function partingsOf(shape: Shape): Partings {
  const { corners, dimension, centre } = shape.domain;
  const rows = shape.nodes.slice(0, corners).map((xi) => [1, ...xi.slice(0, dimension)]);
  const fit = pseudoInverse(rows);
  const gradients: number[][] = [];
  for (let subset = 1; subset < 2 ** (corners - 1); subset++) {
    const phi = rows.map((_, a) => (subset >> a) & 1);
    const plane = fit.map((row) => dot(row, phi));
    if (rows.every((row, a) => Math.abs(dot(row, plane) - phi[a]) < 1e-9)) gradients.push(plane.slice(1));
  }
  return { centre: shape.evaluate(centre), gradients };
}

/**
 * A crack parts a cell's corners in two, and its opening w strains the cell by w n ⊗ ∇φ, where φ is 1 on one side and 0
 * on the other (Oliver 1989). This is the parting whose ∇φ is nearest to the normal n.
 */
export function bandMode(mesh: Mesh, cell: Cell, normal: ArrayLike<number>): BandMode {
  const { dimension } = mesh;
  const known = partings.get(cell.shape) ?? partingsOf(cell.shape);
  partings.set(cell.shape, known);
  jacobianAt(mesh, cell, known.centre, inverse);
  let best = { width: Infinity, slant: Infinity };
  for (const natural of known.gradients) {
    let [across, square] = [0, 0];
    for (let k = 0; k < dimension; k++) {
      let component = 0;
      for (let r = 0; r < dimension; r++) component += inverse[dimension * k + r] * natural[r];
      across += component * normal[k];
      square += component * component;
    }
    const slant = Math.sqrt(Math.max(0, square / (across * across) - 1));
    if (slant < best.slant) best = { width: 1 / Math.abs(across), slant };
  }
  return best;
}
