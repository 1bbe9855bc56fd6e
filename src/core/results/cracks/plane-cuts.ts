import Flatbush from 'flatbush';
import type { DisplayMesh } from '../frame';

export type Vector = readonly [number, number];

/** Where a straight line passes through one triangle, as distances along the line. */
export interface Piece {
  readonly triangle: number;
  readonly cell: number;
  readonly from: number;
  readonly to: number;
}

/** Cuts a plane display mesh along lines. */
export class PlaneCuts {
  private readonly index: Flatbush;

  constructor(private readonly display: DisplayMesh) {
    const { triangles, positions } = display;
    this.index = new Flatbush(triangles.length / 3);
    for (let t = 0; t < triangles.length; t += 3) {
      const [a, b, c] = [3 * triangles[t], 3 * triangles[t + 1], 3 * triangles[t + 2]];
      this.index.add(
        Math.min(positions[a], positions[b], positions[c]),
        Math.min(positions[a + 1], positions[b + 1], positions[c + 1]),
        Math.max(positions[a], positions[b], positions[c]),
        Math.max(positions[a + 1], positions[b + 1], positions[c + 1]),
      );
    }
    this.index.finish();
  }

  /** In order, within `reach` of a point on either side. `direction` is a unit vector. */
  along(point: Vector, direction: Vector, reach: number): Piece[] {
    const { triangles, triangleCells, positions } = this.display;
    const x = point[0], y = point[1], dx = direction[0], dy = direction[1]; // prettier-ignore
    const rx = reach * Math.abs(dx);
    const ry = reach * Math.abs(dy);
    const pieces: Piece[] = [];
    for (const triangle of this.index.search(x - rx, y - ry, x + rx, y + ry)) {
      let from = Infinity;
      let to = -Infinity;
      for (let k = 0; k < 3; k++) {
        const a = 3 * triangles[3 * triangle + k];
        const b = 3 * triangles[3 * triangle + ((k + 1) % 3)];
        const ax = positions[a] - x, ay = positions[a + 1] - y, bx = positions[b] - x, by = positions[b + 1] - y; // prettier-ignore
        // A node on the line counts as beside it, so that a line along a side belongs to one triangle.
        const sideA = dx * ay - dy * ax;
        const sideB = dx * by - dy * bx;
        if (sideA > 0 === sideB > 0) continue;
        const t = sideA / (sideA - sideB);
        const distance = (ax + t * (bx - ax)) * dx + (ay + t * (by - ay)) * dy;
        from = Math.max(Math.min(from, distance), -reach);
        to = Math.min(Math.max(to, distance), reach);
      }
      if (to - from > 1e-9 * reach) pieces.push({ triangle, cell: triangleCells[triangle], from, to });
    }
    return pieces.sort((a, b) => a.from - b.from);
  }

  /** A plane vector field that is linear over a triangle: its value at a point, then ∂x/∂x, ∂x/∂y, ∂y/∂x and ∂y/∂y. */
  linear(field: Float32Array, triangle: number, [x, y]: Vector): number[] {
    const { triangles, positions } = this.display;
    const width = (3 * field.length) / positions.length;
    const [a, b, c] = [triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]];
    const [ax, ay] = [positions[3 * a], positions[3 * a + 1]];
    const [bx, by] = [positions[3 * b] - ax, positions[3 * b + 1] - ay];
    const [cx, cy] = [positions[3 * c] - ax, positions[3 * c + 1] - ay];
    const twiceArea = bx * cy - by * cx;
    const result = [0, 0, 0, 0, 0, 0];
    for (let k = 0; k < 2; k++) {
      const first = field[width * a + k];
      const [toB, toC] = [field[width * b + k] - first, field[width * c + k] - first];
      const byX = (result[2 + 2 * k] = (toB * cy - toC * by) / twiceArea);
      const byY = (result[3 + 2 * k] = (toC * bx - toB * cx) / twiceArea);
      result[k] = first + byX * (x - ax) + byY * (y - ay);
    }
    return result;
  }
}

/** The unbroken run of pieces that `holds` for, nearest to the line's origin. */
export function runAround(pieces: readonly Piece[], holds: (piece: Piece) => boolean): Piece[] {
  const away = ({ from, to }: Piece): number => Math.max(from, -to, 0);
  let first = -1;
  pieces.forEach((piece, i) => {
    if (holds(piece) && (first < 0 || away(piece) < away(pieces[first]))) first = i;
  });
  if (first < 0) return [];
  let last = first;
  const joins = (a: Piece, b: Piece): boolean => holds(a) && holds(b) && touch(a, b);
  while (first > 0 && joins(pieces[first - 1], pieces[first])) first--;
  while (last + 1 < pieces.length && joins(pieces[last], pieces[last + 1])) last++;
  return pieces.slice(first, last + 1);
}

export const touch = (a: Piece, b: Piece): boolean => b.from - a.to < 1e-4 * (b.to - a.from);
