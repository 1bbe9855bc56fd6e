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

/** The pieces of a square whose sides are cut at a share of the way from each marked corner to one that is not. */
function piecesBeside(corners: readonly Vector[], marks: readonly boolean[], share: number): Vector[][] {
  const count = marks.filter(Boolean).length;
  if (count % 4 === 0) return [[...corners]];
  // The first corner is the odd one out, or the first of two that are marked.
  const first = marks.findIndex((mark, a) => (count === 3 ? !mark : mark && !marks.at(a - 1)));
  const [a, b, c, d] = corners.map((_, step) => corners[(first + step) % 4]);
  const near = (from: Vector, to: Vector): Vector => between(from, to, count === 3 ? 1 - share : share);
  if (count === 2 && marks[(first + 1) % 4])
    return [[a, b, near(b, c), near(a, d)], [near(a, d), near(b, c), c, d]]; // prettier-ignore
  const round = (tip: Vector, next: Vector, far: Vector, last: Vector, end: Vector): Vector[][] => [
    [tip, near(tip, next), near(tip, far), near(tip, last)],
    [near(tip, next), next, end, near(tip, far)],
    [near(tip, far), end, last, near(tip, last)],
  ];
  const centre = meanOf(corners);
  return count === 2 ? [...round(a, b, c, d, centre), ...round(c, d, a, b, centre)] : round(a, b, c, d, c);
}

/** Cuts thin quadrilaterals off the cells of a generated mesh, along and round some of its vertices. */
export function cutBeside(mesh: Mesh, vertices: ReadonlySet<number>, share: number): Mesh {
  const { shape } = mesh.cells[0];
  const cuttings = Array.from({ length: 16 }, (_, code) => {
    const marks = [1, 2, 4, 8].map((bit) => (code & bit) > 0);
    return new Cutting(shape, shape, piecesBeside(cornersIn(shape), marks, share));
  });
  return subdivide(
    mesh,
    (cell) => cuttings[cornersOf(cell).reduce((code, node, a) => code + (Number(vertices.has(node)) << a), 0)],
  );
}
