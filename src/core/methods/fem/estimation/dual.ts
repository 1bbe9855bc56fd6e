import { dot } from '../../../linalg/vector';
import type { ErrorEstimate } from '../../../results/estimate';
import type { CompatibleField } from '../equilibrium/compatible-field';
import { naturalOf, type Piece } from '../equilibrium/pieces';
import { blend, meanRule, pairName, PAIRS, type Weights } from '../equilibrium/simplex';
import type { EquilibriumSolution } from '../equilibrium/solution';
import { energyDensity, type ElementStresses } from './element-stresses';

/** The stress of a compatible solution in one of the pieces of an equilibrium solution. */
export type PieceStress = (piece: Piece, weights: Weights, index: number) => number[];

export function pieceStress(stresses: ElementStresses): PieceStress {
  const { mesh } = stresses.body.discretisation.specimen;
  const slots = PAIRS[mesh.dimension].map((pair) => stresses.components.indexOf(pairName(pair)));
  return (piece, weights) => {
    const stress = stresses.at(piece.cell, mesh.cells[piece.cell].shape.evaluate(naturalOf(piece, weights)));
    return slots.map((slot) => stress[slot]);
  };
}

/** Visits both stresses at points that integrate their products exactly. */
function overBoth(
  solution: EquilibriumSolution,
  compatible: PieceStress,
  degree: number,
  visit: (piece: Piece, volume: number, compatible: number[], equilibrated: number[]) => void,
): void {
  solution.elements.forEach((element, e) => {
    const { piece } = element;
    for (const { weights, share } of meanRule(piece.centre.length, 2 * Math.max(degree, solution.degree, 1)))
      visit(
        piece,
        share * piece.measure * piece.thickness,
        compatible(piece, weights, e),
        element.stressAt(blend(piece.corners, weights)),
      );
  });
}

/**
 * Prager and Synge (1947): the square of the difference between a compatible and an equilibrated stress is the sum of the
 * squares of their errors, so it bounds either. `order` is that of the compatible displacements.
 */
export function dualEstimate(
  solution: EquilibriumSolution,
  compatible: PieceStress,
  order: number,
  cellCount: number,
): ErrorEstimate {
  const squares = new Float64Array(cellCount);
  const energies = { compatible: 0, equilibrated: 0 };
  const gap = (piece: Piece, a: number[], b: number[]): number =>
    energyDensity(
      piece.compliance,
      a.map((value, c) => value - b[c]),
    );
  overBoth(solution, compatible, order - 1, (piece, volume, a, b) => {
    squares[piece.cell] += volume * gap(piece, a, b);
    energies.compatible += (volume * energyDensity(piece.compliance, a)) / 2;
    energies.equilibrated += (volume * energyDensity(piece.compliance, b)) / 2;
  });
  const corners = solution.elements[0].piece.corners.length;
  const cornerDensities = new Float64Array(corners * cellCount);
  solution.elements.forEach((element, e) => {
    const { piece } = element;
    piece.corners.forEach((x, a) => {
      // The centre of a split cell is none of its corners.
      if (piece.natural[a].every(Number.isInteger))
        cornerDensities[corners * piece.cell + a] = gap(
          piece,
          compatible(
            piece,
            piece.corners.map((_, b) => Number(a === b)),
            e,
          ),
          element.stressAt(x),
        );
    });
  });
  const { caveat, concentrations } = solution;
  const normSquare = 2 * Math.min(energies.compatible, energies.equilibrated);
  return {
    squares,
    normSquare,
    degree: Math.max(1, Math.min(order, solution.degree + 1)),
    caveat,
    energies,
    cornerDensities,
    concentrations,
  };
}

/** The bound from the field that is averaged out of the equilibrium solution, scaled to its best where supports allow that. */
export function averagedEstimate(
  solution: EquilibriumSolution,
  field: CompatibleField,
  cellCount: number,
): ErrorEstimate {
  const { elements, actions, degree } = solution;
  const plain: PieceStress = (piece, weights, e) => field.stressAt(e, blend(piece.corners, weights));
  const isHomogeneous =
    actions.holds.every(({ terms }) => !terms.some(Boolean)) &&
    elements.every(({ piece }) => !piece.initialStrain.some(Boolean));
  let [work, twiceEnergy] = [0, 0];
  overBoth(solution, plain, degree, ({ compliance }, volume, a, b) => {
    work +=
      volume *
      dot(
        a,
        compliance.map((row) => dot(row, b)),
      );
    twiceEnergy += volume * energyDensity(compliance, a);
  });
  const scale = isHomogeneous && twiceEnergy ? work / twiceEnergy : 1;
  const estimate = dualEstimate(
    solution,
    (...place) => plain(...place).map((value) => scale * value),
    degree + 1,
    cellCount,
  );
  return { ...estimate, degree: Math.max(1, degree), normSquare: 2 * (estimate.energies?.equilibrated ?? 0) };
}
