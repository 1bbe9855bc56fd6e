import type { Cell, Mesh } from './mesh';
import type { Xi } from './shapes/quadrature';
import type { ShapeValues } from './shapes/shape';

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
export const tangentAt = (mesh: Mesh, cell: Cell, { derivatives }: ShapeValues, r: number): number[] => [
  combine(mesh, cell, derivatives[r], 0),
  combine(mesh, cell, derivatives[r], 1),
];

/** The Jacobian's determinant. Its inverse goes to `inverse`: ∂ξ_r/∂x_k at dimension × k + r. */
export function jacobianAt(mesh: Mesh, cell: Cell, { derivatives }: ShapeValues, inverse?: Float64Array): number {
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
