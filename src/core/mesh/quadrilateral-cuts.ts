import { cornersOf, nodePosition, type Mesh } from './mesh';
import { SHAPE_OF } from './shapes';
import type { Shape } from './shapes/shape';
import { cornersIn, Cutting, subdivide } from './subdivide';
import { apart, between, meanOf, type Vector } from './vectors';

/** Each ring of a graded corner is this share of the one round it. */
const RATIO = 0.25;

/** Cuts each cell of a plane mesh at its centre and the middles of its sides, which leaves only quadrilaterals. */
export function intoQuadrilaterals(mesh: Mesh, order: 1 | 2): Mesh {
  const shapes = order === 1 ? (['point1', 'line2', 'quad4'] as const) : (['point1', 'line3', 'quad8'] as const);
  const cuttings = new Map<Shape, Cutting>();
  const cuttingOf = (parent: Shape): Cutting => {
    const [corners, { dimension }] = [cornersIn(parent), parent.domain];
    const pieces = corners.map((corner, a) => {
      const [next, before] = [a + 1 - corners.length, a - 1].map((b) => between(corner, corners.at(b) ?? corner, 0.5));
      if (dimension === 1) return a ? [next, corner] : [corner, next];
      return dimension ? [corner, next, meanOf(corners), before] : [corner];
    });
    return new Cutting(parent, SHAPE_OF[shapes[dimension]], pieces);
  };
  return subdivide(mesh, ({ shape }) => cuttings.get(shape) ?? (cuttings.set(shape, cuttingOf(shape)).get(shape) as Cutting)); // prettier-ignore
}

/** Puts rings of ever smaller quadrilaterals round some vertices of a generated mesh. */
export function gradeTowards(mesh: Mesh, vertices: readonly Vector[], rings: number): Mesh {
  const { shape } = mesh.cells[0];
  const corners = cornersIn(shape);
  const whole = new Cutting(shape, shape, [corners]);
  const graded = corners.map((tip, a) => {
    const far = [1, 2, 3].map((step) => corners[(a + step) % 4]);
    const ring = (depth: number): Vector[] => far.map((corner) => between(tip, corner, RATIO ** depth));
    const pieces = Array.from({ length: rings }, (_, depth) => {
      const [outer, inner] = [ring(depth), ring(depth + 1)];
      return [0, 1].map((i) => [inner[i], outer[i], outer[i + 1], inner[i + 1]]);
    });
    return new Cutting(shape, shape, [...pieces.flat(), [tip, ...ring(rings)]]);
  });
  for (const vertex of rings ? vertices : []) {
    const before = mesh;
    const isTip = (node: number): boolean => apart(nodePosition(before, node), vertex) <= 1e-3 * before.tolerance;
    mesh = subdivide(before, (cell) => graded[cornersOf(cell).findIndex(isTip)] ?? whole);
  }
  return mesh;
}
