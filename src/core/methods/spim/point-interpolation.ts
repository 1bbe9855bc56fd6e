import type { SpimOptions } from '../../../model/meshfree-options';
import { pseudoInverse, solveDense, transpose } from '../../linalg/dense';
import { dot } from '../../linalg/vector';
import { areaCoordinates } from '../../mesh/area-coordinates';
import { apart, meanOf, type Vector } from '../../mesh/vectors';

/** The values at a position of the functions of some nodes, each 1 at its own and 0 at the others. */
export type Interpolant = (position: Vector) => number[];

type Kernel = (r: number) => number;

/** Round-off in an inverse with larger entries would show in the functions. */
const MOST_RADIAL_GROWTH = 1e7;
/** Six nodes that are nearly on one conic give quadratics that swing wildly. */
const MOST_POLYNOMIAL_GROWTH = 50;

const cubic: Kernel = (r) => r * r * r;
const linear = ([x, y]: Vector): number[] => [1, x, y];
const bilinear = ([x, y]: Vector): number[] => [1, x, y, x * y];
const quadratic = ([x, y]: Vector): number[] => [1, x, y, x * y, x * x, y * y];

/** The kernel in lengths of `size`. Scaling it changes no function. */
function kernelOf(
  { interpolation, kernelLength, kernelScale = 1, exponent = 1.03 }: SpimOptions,
  size: number,
): Kernel {
  const length = kernelLength ? kernelLength / size : kernelScale;
  if (interpolation === 'gaussian') return (r) => Math.exp(-((r / length) ** 2));
  return interpolation === 'multiquadric'
    ? (r) => ((r * r + length * length) / (1 + length * length)) ** exponent
    : cubic;
}

/** Φ = A⁻ᵀ terms(x), where A has a row of the terms for each node and then the `border`. */
function solved(
  points: readonly Vector[],
  terms: (x: Vector) => number[],
  border: number[][],
  most: number,
): Interpolant | undefined {
  const A = [...points.map(terms), ...border];
  const inverse = solveDense(A, A.map((_, i) => points.map((_, j) => Number(i === j)))); // prettier-ignore
  if (!inverse.every((row) => row.every((value) => Math.abs(value) < most))) return undefined;
  const columns = points.map((_, j) => inverse.map((row) => row[j]));
  return (x) => {
    const at = terms(x);
    return columns.map((column) => dot(column, at));
  };
}

function radial(points: readonly Vector[], kernel: Kernel): Interpolant | undefined {
  const border = [0, 1, 2].map((k) => [...points.map((p) => linear(p)[k]), 0, 0, 0]);
  const found = solved(
    points,
    (x) => [...points.map((p) => kernel(apart(p, x))), ...linear(x)],
    border,
    MOST_RADIAL_GROWTH,
  );
  if (!found) return undefined;
  // A flat kernel loses digits, so the least change that reproduces the linear part again is added.
  const fit = transpose(pseudoInverse(points.map(linear)));
  return (x) => {
    const values = found(x);
    const defect = linear(x).map((term, k) => term - dot(values, border[k]));
    return values.map((value, i) => value + dot(fit[i], defect));
  };
}

/**
 * Polynomial or radial point interpolation with a linear part (Liu and Gu 2001; Wang and Liu 2002), in coordinates of
 * the support's own size. Where the chosen one is singular the cubic kernel `standsIn`, unless the nodes are in line.
 */
export function interpolantOf(
  positions: readonly Vector[],
  options: SpimOptions,
): { valuesAt: Interpolant; standsIn: boolean } | undefined {
  // Every interpolation with a linear part is this on three nodes.
  if (positions.length === 3) return { valuesAt: areaCoordinates(positions), standsIn: false };
  const centre = meanOf(positions);
  const size = Math.sqrt(positions.reduce((sum, p) => sum + apart(p, centre) ** 2, 0) / positions.length);
  const local = ([x, y]: Vector): Vector => [(x - centre[0]) / size, (y - centre[1]) / size];
  const points = positions.map(local);
  const basis = { 4: bilinear, 6: quadratic }[points.length];
  const chosen =
    options.interpolation === 'polynomial'
      ? basis && solved(points, basis, [], MOST_POLYNOMIAL_GROWTH)
      : radial(points, kernelOf(options, size));
  const found = chosen ?? radial(points, cubic);
  return found && { valuesAt: (position) => found(local(position)), standsIn: !chosen };
}
