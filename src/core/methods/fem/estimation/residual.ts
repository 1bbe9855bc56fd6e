import { dot } from '../../../linalg/vector';
import type { Vector } from '../../../mesh/vectors';
import type { ErrorEstimate } from '../../../results/estimate';
import type { Specimen } from '../../specimen';
import { Actions, holdsBySide } from '../equilibrium/actions';
import { piecesOf, weightsAt, type Piece } from '../equilibrium/pieces';
import { blend, meanRule, tractionOf } from '../equilibrium/simplex';
import { isHeldAlong, moved, slope } from './defects';
import type { PieceStress } from './dual';
import { energyDensity } from './element-stresses';

/** The error of displacement triangles, from the forces that they leave out of balance (Kelly and others, 1983). */
export function residualIndicators(
  specimen: Specimen,
  compatible: PieceStress,
  order: number,
): Pick<ErrorEstimate, 'squares' | 'normSquare'> {
  const { pieces, sides } = piecesOf(specimen, false);
  const actions = new Actions(specimen, sides, order, order);
  const holdsOf = holdsBySide(actions.holds);
  const stressAt = (piece: Piece, x: Vector): number[] => compatible(piece, weightsAt(piece, x), piece.cell);
  const axes = [[1, 0], [0, 1]]; // prettier-ignore
  let normSquare = 0;
  const squares = Float64Array.from(pieces, (piece) => {
    const { measure, thickness, moduli } = piece;
    // The constants are those of squares, of which a triangle is half.
    const h = Math.sqrt(2 * measure);
    let sum = 0;
    for (const { weights, share } of meanRule(2, 2 * order)) {
      const x = blend(piece.corners, weights);
      normSquare += share * measure * thickness * energyDensity(piece.compliance, stressAt(piece, x));
      for (const k of [0, 1]) {
        const divergence = axes.reduce(
          (total, axis) => total + slope((s) => tractionOf(stressAt(piece, moved(x, s, axis)), axis)[k], h / 20),
          0,
        );
        sum += h * h * share * measure * (divergence + actions.bodyForces[piece.cell][k] / (measure * thickness)) ** 2;
      }
    }
    for (const { side, normal } of piece.sides) {
      const free = [normal, [-normal[1], normal[0]], ...axes].filter(
        (direction) => !isHeldAlong(holdsOf(side), direction),
      );
      const directions = holdsOf(side).length
        ? free.filter((d) => holdsOf(side).every((hold) => Math.abs(dot(hold.direction, d)) < 1e-6)).slice(0, 1)
        : axes;
      for (const { weights, share } of meanRule(1, 2 * order)) {
        const x = blend(side.corners, weights);
        const W = actions.basis(weights);
        const applied = [0, 1].map(
          (k) =>
            W.reduce(
              (total, value, term) => total + value * actions.forces[actions.unknowns * side.index + 2 * term + k],
              0,
            ) / side.measure,
        );
        const carried = side.pieces.map((each) =>
          tractionOf(stressAt(each, x), normal).map((value) => (each === piece ? 1 : -1) * each.thickness * value),
        );
        const jump = blend([applied, ...carried], [-1, 1, 1]).map((value) => value / thickness);
        for (const direction of directions)
          sum += (side.pieces.length === 1 ? 4 : 1) * h * share * side.measure * dot(jump, direction) ** 2;
      }
    }
    return (thickness * sum) / (24 * (moduli[0][0] + moduli[0][1]) * order ** 2);
  });
  return { squares, normSquare };
}
