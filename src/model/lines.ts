import type { Geometry, Line, Point } from './geometry';
import type { Problem } from './problem';
import { quote } from './wording';

/** x, y and z. */
export type SpatialPoint = readonly [number, number, number];

export const linesOf = ({ lines }: Geometry): readonly Line[] => lines ?? [];

/** A vertex with no z is at z = 0. */
const spatialPath = ({ path }: Line): SpatialPoint[] => path.map(([x, y, z = 0]) => [x, y, z]);

export const planePath = ({ path }: Line): Point[] => path.map(([x, y]) => [x, y]);

/** The straight pieces of a line. A vertex that repeats its neighbour is ignored. */
export function piecesOf(line: Line): [SpatialPoint, SpatialPoint][] {
  const path = spatialPath(line);
  return path
    .slice(1)
    .flatMap((b, i): [SpatialPoint, SpatialPoint][] => (b.some((x, k) => x !== path[i][k]) ? [[path[i], b]] : []));
}

export const lineLength = (line: Line): number =>
  piecesOf(line).reduce((sum, [a, b]) => sum + Math.hypot(...a.map((x, k) => x - b[k])), 0);

export function* faultyLines(geometry: Geometry, dimension: number): Generator<Problem> {
  for (const [i, line] of linesOf(geometry).entries()) {
    const [path, at] = [['geometry', 'lines', i, 'path'], planePath(line)[0]];
    if (!piecesOf(line).length) yield { path, message: `${quote(line.name)} has no length. Move one of its ends.`, at };
    if (dimension === 2 && line.path.some(([, , z]) => z))
      yield { path, message: `${quote(line.name)} leaves the plane of the model. Give it in x and y.`, at };
  }
}
