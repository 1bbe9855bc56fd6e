import { distance } from '../../../model/curve';
import type { Bisection } from '../../mesh/bisection';
import type { ErrorEstimate } from '../../results/estimate';

/** A vertex is singular if its error is this many times denser than its neighbours', for dual analysis of degree 1 to 4. */
const DUAL_THRESHOLDS = [2.2, 3, 9.5, 45];
/** The power of the distance by which the displacement varies at the worst singularity, the tip of a crack. */
const LAMBDA = 0.5;
const MOST_LEVELS = { triangle: 3, vertex: 8 };

export interface Refinement {
  /** A level, which halves the size, is two halvings of the area. */
  readonly halvings: number[];
  readonly atVertex: Map<number, number>;
}

const levelOf = (ratio: number, most: number): number =>
  Math.min(most, Math.max(0, Math.floor(0.5 - Math.log2(ratio))));

/** Almeida Pereira's strategy: the way to the tolerance is divided into steps, and the error spread evenly in each. */
export function planRefinement(mesh: Bisection, estimate: ErrorEstimate, tolerance: number): Refinement {
  const { squares, normSquare, degree: p } = estimate;
  const { triangles } = mesh;
  const error = Math.sqrt(squares.reduce((sum, square) => sum + square, 0));
  const excess = error / Math.sqrt(normSquare) / tolerance;
  const target = error / excess ** (1 / Math.ceil(Math.log(excess) / Math.log(2 * p)));
  const each = target / Math.sqrt(triangles.length * (error / target) ** (2 / p));
  const largest = squares.reduce((most, square) => Math.max(most, square), 0);
  const halvings = Array.from(squares, (square) => {
    const ratio = (each / Math.sqrt(square)) ** (1 / (p + 1));
    return 2 * (levelOf(ratio, MOST_LEVELS.triangle) || Number(ratio < 1 && square > largest / 4));
  });
  const atVertex = new Map<number, number>();
  for (const { vertex, cells, rate } of singularVertices(mesh, estimate)) {
    const mildest = Math.min(...cells.map((cell) => squares[cell]));
    atVertex.set(vertex, 2 * levelOf((each / Math.sqrt(mildest)) ** (1 / rate), MOST_LEVELS.vertex));
  }
  return { halvings, atVertex };
}

/** With the rate at which the error of the cells at each falls with their size. */
function singularVertices(
  { triangles, points }: Bisection,
  { squares, cornerDensities, degree: p }: ErrorEstimate,
): { vertex: number; cells: number[]; rate: number }[] {
  const stars = new Map<number, { cells: number[]; sum: number }>();
  triangles.forEach(({ corners }, cell) => {
    const [a, b, c] = corners.map((vertex, i) => distance(points[vertex], points[corners[(i + 1) % 3]]));
    const area = Math.sqrt((a + b + c) * (b + c - a) * (c + a - b) * (a + b - c)) / 4;
    corners.forEach((vertex, i) => {
      const star = stars.get(vertex) ?? { cells: [], sum: 0 };
      star.cells.push(cell);
      star.sum += squares[cell] && (cornerDensities?.[3 * cell + i] ?? squares[cell] / area);
      stars.set(vertex, star);
    });
  });
  const densityAt = (vertex: number): number => (stars.get(vertex)?.sum ?? 0) / (stars.get(vertex)?.cells.length ?? 1);
  const [threshold, power] = cornerDensities ? [DUAL_THRESHOLDS[Math.min(p, 4) - 1], 1] : [2, 2];
  return [...stars].flatMap(([vertex, { cells }]) => {
    const neighbours = [...new Set(cells.flatMap((cell) => triangles[cell].corners))].filter(
      (other) => other !== vertex,
    );
    const rho =
      (threshold * neighbours.reduce((sum, other) => sum + densityAt(other), 0)) /
      neighbours.length /
      densityAt(vertex);
    return rho < 1 ? { vertex, cells, rate: 1 + 1 / (1 / LAMBDA + (1 / p - 1 / LAMBDA) * rho ** power) } : [];
  });
}
