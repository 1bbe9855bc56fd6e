import type { Cell, Mesh } from './mesh';
import type { Xi } from './shapes/quadrature';
import type { ShapeValues } from './shapes/shape';
import { cross } from './vectors';

/** Σ weights[a] · position of node a. Measuring from the first node keeps the digits of a mesh far from the origin. */
function combine({ coordinates }: Mesh, { nodes }: Cell, weights: readonly number[], k: number): number {
  let sum = 0;
  for (let a = 1; a < nodes.length; a++)
    sum += weights[a] * (coordinates[3 * nodes[a] + k] - coordinates[3 * nodes[0] + k]);
  return sum;
}

export function positionAt(mesh: Mesh, cell: Cell, { values }: ShapeValues): number[] {
  const position: number[] = [];
  for (let k = 0; k < mesh.dimension; k++)
    position.push(mesh.coordinates[3 * cell.nodes[0] + k] + combine(mesh, cell, values, k));
  return position;
}

/** ∂x/∂ξ for one natural coordinate. */
export function tangentAt(mesh: Mesh, cell: Cell, { derivatives }: ShapeValues, r: number): number[] {
  const tangent = [combine(mesh, cell, derivatives[r], 0), combine(mesh, cell, derivatives[r], 1)];
  if (mesh.dimension === 3) tangent.push(combine(mesh, cell, derivatives[r], 2));
  return tangent;
}

/** The outward normal of a cell's side, as long as the side's measure is large against that of its domain. */
export function normalAt(mesh: Mesh, side: Cell, shape: ShapeValues): number[] {
  const along = tangentAt(mesh, side, shape, 0);
  return mesh.dimension === 3 ? cross(along, tangentAt(mesh, side, shape, 1)) : [along[1], -along[0]];
}

const J = new Float64Array(9);

function solidJacobian(mesh: Mesh, cell: Cell, { derivatives }: ShapeValues, inverse?: Float64Array): number {
  for (let r = 0; r < 3; r++) for (let k = 0; k < 3; k++) J[3 * r + k] = combine(mesh, cell, derivatives[r], k);
  const cofactor = (r: number, k: number): number =>
    J[3 * ((r + 1) % 3) + ((k + 1) % 3)] * J[3 * ((r + 2) % 3) + ((k + 2) % 3)] -
    J[3 * ((r + 1) % 3) + ((k + 2) % 3)] * J[3 * ((r + 2) % 3) + ((k + 1) % 3)];
  const determinant = J[0] * cofactor(0, 0) + J[1] * cofactor(0, 1) + J[2] * cofactor(0, 2);
  if (inverse)
    for (let k = 0; k < 3; k++) for (let r = 0; r < 3; r++) inverse[3 * k + r] = cofactor(r, k) / determinant;
  return determinant;
}

/** The Jacobian's determinant. Its inverse goes to `inverse`: ∂ξ_r/∂x_k at dimension × k + r. */
export function jacobianAt(mesh: Mesh, cell: Cell, shape: ShapeValues, inverse?: Float64Array): number {
  if (mesh.dimension === 3) return solidJacobian(mesh, cell, shape, inverse);
  const { derivatives } = shape;
  const xr = combine(mesh, cell, derivatives[0], 0);
  const yr = combine(mesh, cell, derivatives[0], 1);
  const xs = combine(mesh, cell, derivatives[1], 0);
  const ys = combine(mesh, cell, derivatives[1], 1);
  const determinant = xr * ys - xs * yr;
  if (inverse) {
    inverse[0] = ys / determinant;
    inverse[1] = -yr / determinant;
    inverse[2] = -xs / determinant;
    inverse[3] = xr / determinant;
  }
  return determinant;
}

/** The natural coordinates of a position, by Newton's method. It may give up on positions well outside the cell. */
export function naturalCoordinates(mesh: Mesh, cell: Cell, position: readonly number[]): Xi | undefined {
  const { dimension, coordinates } = mesh;
  const inverse = new Float64Array(dimension * dimension);
  let xi = cell.shape.domain.centre;
  for (let iteration = 0; iteration < 25; iteration++) {
    const shape = cell.shape.evaluate(xi);
    jacobianAt(mesh, cell, shape, inverse);
    const gap = xi.map(
      (_, k) => position[k] - coordinates[3 * cell.nodes[0] + k] - combine(mesh, cell, shape.values, k),
    );
    const step = xi.map((_, r) => gap.reduce((sum, value, k) => sum + value * inverse[dimension * k + r], 0));
    xi = xi.map((value, r) => value + step[r]);
    if (Math.hypot(...step) < 1e-9) return xi;
  }
  return undefined;
}
