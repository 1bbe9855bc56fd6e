import { linesOf } from '../../../../model/lines';
import { InputError } from '../../../../model/problem';
import { spaceOf } from '../../../../model/spaces';
import { refine } from '../../../linalg/refinement';
import { cliquePattern, entryIndex, multiplySparse, packLists } from '../../../linalg/sparse';
import { SparseSolver, TooLargeError } from '../../../linalg/sparse-solver';
import { largestMagnitude, norm, setSum } from '../../../linalg/vector';
import type { Vector } from '../../../mesh/vectors';
import { Constraints } from '../../assembly/constraints';
import { Reduction } from '../../assembly/reduction';
import { stressModes } from '../../equilibrated-modes';
import type { Specimen } from '../../specimen';
import { Actions } from './actions';
import { EquilibriumElement } from './element';
import { piecesOf, type Piece, type PieceSide } from './pieces';
import type { Weights } from './simplex';

/** Stresses that balance a model's loads exactly, at every point and across every side. */
export interface EquilibriumSolution {
  readonly degree: number;
  readonly unknowns: number;
  readonly elements: readonly EquilibriumElement[];
  readonly actions: Actions;
  /** By side, term and axis, as the actions' forces are. */
  readonly displacements: Float64Array;
  readonly reactions: Float64Array;
  readonly concentrations: readonly Vector[];
  readonly caveat: string | undefined;
  sideDisplacement(side: PieceSide, weights: Weights): number[];
}

/** Of the diagonal. It makes the matrix regular in spite of the elements' spurious modes, and iteration takes it out again. */
const SHIFT = 1e-9;

/** Why a model cannot be solved on straight triangles or tetrahedra by their sides, if it cannot. */
export function simplexRefusal({ model, mesh }: Specimen): string | undefined {
  if (spaceOf(model).breadth === 'ring') return 'the body is axisymmetric';
  if (mesh.cells.some(({ shape }) => shape.domain.corners !== mesh.dimension + 1))
    return `the mesh is not all of ${mesh.dimension === 2 ? 'triangles' : 'tetrahedra'}`;
  if (model.supports.some(({ spring }) => spring)) return 'a support is a spring';
  if (model.loads.some(({ rigid }) => rigid)) return 'a load is on a rigid plate';
  if (model.masses?.length && model.loads.some(({ gravity }) => gravity)) return 'gravity acts on a point mass';
  return linesOf(model.geometry).length ? 'the body is reinforced' : undefined;
}

/** `exactDegree` limits the formulas that count as represented. Triangles are split in three if the loads need that. */
export function solveEquilibrium(specimen: Specimen, degree: number, exactDegree = degree): EquilibriumSolution {
  // The places' own quadrature integrates products up to degree 7 on a line, and 4 on a triangle.
  const exact = Math.max(0, Math.min(exactDegree, (specimen.mesh.dimension === 2 ? 7 : 4) - degree));
  const solution = attempt(specimen, degree, exact, false) ?? attempt(specimen, degree, exact, true);
  if (solution) return solution;
  throw new InputError(
    ['method', 'fem'],
    `no stresses of degree ${degree} on this mesh can carry the loads. Raise the degree.`,
  );
}

function attempt(
  specimen: Specimen,
  degree: number,
  exactDegree: number,
  isSplit: boolean,
): EquilibriumSolution | undefined {
  const { dimension } = specimen.mesh;
  const { pieces, sides } = piecesOf(specimen, isSplit);
  const actions = new Actions(specimen, sides, degree, exactDegree);
  const width = actions.unknowns;
  const modes = stressModes(dimension, degree);
  const elements = pieces.map((piece) => {
    const volume = piece.measure * piece.thickness * (isSplit ? dimension + 1 : 1);
    return new EquilibriumElement(
      piece,
      modes,
      actions.bodyForces[piece.cell].map((force) => force / volume),
      degree,
      actions.basis,
    );
  });
  const unknownsOf = (piece: Piece): number[] =>
    piece.sides.flatMap(({ side }) => Array.from({ length: width }, (_, i) => width * side.index + i));
  const pattern = cliquePattern(packLists(pieces.map(unknownsOf)), width * sides.size);
  const [K, load] = [new Float64Array(pattern.items.length), actions.forces.slice()];
  for (const { piece, stiffness, fixedForces } of elements) {
    const unknowns = unknownsOf(piece);
    unknowns.forEach((row, a) => {
      load[row] -= fixedForces[a];
      unknowns.forEach((column, b) => (K[entryIndex(pattern, row, column)] += (stiffness[a][b] + stiffness[b][a]) / 2));
    });
  }

  const constraints = new Constraints(load.length);
  // What holds a whole side comes before a point that it would make redundant.
  for (const { side, direction, terms } of actions.holds.toSorted((a, b) => Number(!!a.point) - Number(!!b.point))) {
    terms.forEach((value, term) =>
      constraints.add(
        new Map(direction.flatMap((c, k) => (c ? [[width * side.index + dimension * term + k, c]] : []))),
        value,
        0,
      ),
    );
  }
  const reduction = new Reduction(constraints, pattern);
  const solver = createSolver(reduction);
  reduction.reduceMatrix(K, solver.values);
  const diagonal = Array.from(reduction.free, (_, i) => entryIndex(reduction.pattern, i, i));
  const least = 1e-6 * largestMagnitude(solver.values);
  for (const at of diagonal) solver.values[at] += SHIFT * Math.max(solver.values[at], least);
  solver.factorise();

  const [v, reactions] = [reduction.imposed.slice(), new Float64Array(load.length)];
  const unbalanced = (): Float64Array => {
    multiplySparse(pattern, K, v, reactions);
    setSum(reactions, reactions, -1, load);
    return reduction.reduce(reactions).map((value) => -value);
  };
  const multiply = (x: Float64Array): Float64Array => {
    const [moved, forces] = [new Float64Array(v.length), new Float64Array(v.length)];
    reduction.addExpanded(x, moved);
    multiplySparse(pattern, K, moved, forces);
    return reduction.reduce(forces);
  };
  const correction = unbalanced();
  const scale = norm(reactions);
  refine(multiply, (b) => solver.solve(b), correction, 1e-13);
  reduction.addExpanded(correction, v);
  if (norm(unbalanced()) > 1e-7 * scale) return undefined;
  for (const element of elements) element.setDisplacements(unknownsOf(element.piece).map((unknown) => v[unknown]));

  const heldWhole = new Set(actions.holds.flatMap(({ side, point }) => (point ? [] : side)));
  const carrying = actions.holds.flatMap(({ side, point, direction }) => {
    const force = direction.reduce((sum, c, k) => sum + c * reactions[width * side.index + k], 0);
    const isCovered =
      heldWhole.has(side) &&
      actions.holds.some(
        (other) => other.side === side && !other.point && String(other.direction) === String(direction),
      );
    return point && !isCovered && Math.abs(force) > 1e-6 * scale ? [point] : [];
  });
  const caveat = actions.concentrations.length
    ? 'a load acts on a point'
    : carrying.length
      ? 'a support carries force at a point'
      : actions.caveat;
  return {
    ...{ degree, elements, actions, reactions, caveat, displacements: v, unknowns: diagonal.length },
    concentrations: [...actions.concentrations, ...carrying],
    sideDisplacement: (side, weights) =>
      side.corners[0].map((_, k) =>
        actions.basis(weights).reduce((sum, W, term) => sum + W * v[width * side.index + dimension * term + k], 0),
      ),
  };
}

function createSolver({ pattern }: Reduction): SparseSolver {
  try {
    return new SparseSolver(pattern, { symmetric: true });
  } catch (error) {
    if (!(error instanceof TooLargeError)) throw error;
    throw new InputError(['mesh'], `is too fine for equilibrium elements: ${error.message}. Use larger elements.`);
  }
}
