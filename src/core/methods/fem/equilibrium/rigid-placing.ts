import { cliquePattern, entryIndex, packLists } from '../../../linalg/sparse';
import { SparseSolver } from '../../../linalg/sparse-solver';
import { dot } from '../../../linalg/vector';
import type { Vector } from '../../../mesh/vectors';
import { localOf, type Piece, type PieceSide } from './pieces';
import { blend, meanRule, PAIRS, sideBasis } from './simplex';
import type { EquilibriumSolution } from './solution';

/** A displacement in each element, by the element's index. */
type Broken = (element: number, x: Vector) => number[];

/** The weight of the gaps that the sides' own polynomials cannot show. They decide only what the others leave open. */
const UNSEEN = 1e-8;

/** Each translation and each rotation of a piece, at a position. */
function rigidMotions(piece: Piece, x: Vector): number[][] {
  const local = localOf(piece, x);
  return PAIRS[x.length].map(([i, j]) =>
    x.map((_, k) => (i === j ? Number(k === i) : k === i ? -local[j] : k === j ? local[i] : 0)),
  );
}

/**
 * Adds to each element the rigid motion that best closes the gaps to its neighbours and its supports. The sides' own
 * displacements would do for that, but for the spurious modes that they may hold.
 */
export function placeRigidly({ elements, actions, degree }: EquilibriumSolution, field: Broken): Broken {
  const dimension = elements[0].piece.centre.length;
  const width = PAIRS[dimension].length;
  const indexOf = new Map(elements.map(({ piece }, e) => [piece, e]));
  const unknownsOf = ({ pieces }: Pick<PieceSide, 'pieces'>): number[] =>
    pieces.flatMap((piece) => Array.from({ length: width }, (_, r) => width * (indexOf.get(piece) ?? 0) + r));
  const sides = [...new Set(elements.flatMap(({ piece }) => piece.sides.map(({ side }) => side)))];
  const pattern = cliquePattern(packLists(sides.map(unknownsOf)), width * elements.length);
  const solver = new SparseSolver(pattern, { symmetric: true });
  const motions = new Float64Array(width * elements.length);
  const basis = sideBasis(dimension - 1, degree + 1);
  const rule = meanRule(dimension - 1, 2 * degree + 2).map((point) => ({ ...point, W: basis(point.weights) }));

  /** Asks that the gap across a side, or the displacement of its one piece, has these terms along a direction. */
  function ask(side: PieceSide, pieces: Piece[], direction: Vector, terms: readonly number[], count: number): void {
    const unknowns = unknownsOf({ pieces });
    const samples = rule.map(({ weights }) => {
      const x = blend(side.corners, weights);
      const along = (vector: Vector, p: number): number => (p ? -1 : 1) * dot(vector, direction);
      const gap = pieces.reduce((sum, piece, p) => sum + along(field(indexOf.get(piece) ?? 0, x), p), 0);
      return [...pieces.flatMap((piece, p) => rigidMotions(piece, x).map((motion) => along(motion, p))), gap];
    });
    for (let term = 0; term < count; term++) {
      const row = blend(
        samples,
        rule.map(({ share, W }) => share * W[term]),
      );
      const weight = term < actions.unknowns / dimension ? 1 : UNSEEN;
      unknowns.forEach((i, a) => {
        motions[i] += weight * row[a] * ((terms[term] ?? 0) - row[unknowns.length]);
        unknowns.forEach((j, b) => (solver.values[entryIndex(pattern, i, j)] += weight * (row[a] * row[b])));
      });
    }
  }

  const axes = PAIRS[dimension]
    .slice(0, dimension)
    .map(([axis]) => elements[0].piece.centre.map((_, k) => Number(k === axis)));
  const all = rule[0].W.length;
  for (const side of sides)
    for (const axis of side.pieces.length > 1 ? axes : []) ask(side, side.pieces, axis, [], all);
  for (const { side, direction, terms, point } of actions.holds)
    ask(side, side.pieces.slice(0, 1), direction, terms, point ? 1 : all);
  solver.factorise();
  solver.solve(motions);
  return (e, x) =>
    blend([field(e, x), ...rigidMotions(elements[e].piece, x)], [1, ...motions.subarray(width * e, width * (e + 1))]);
}
