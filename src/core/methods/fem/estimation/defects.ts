import { dot } from '../../../linalg/vector';
import { minus, type Vector } from '../../../mesh/vectors';
import type { ErrorEstimate } from '../../../results/estimate';
import { holdsBySide, type Hold } from '../equilibrium/actions';
import type { EquilibriumElement } from '../equilibrium/element';
import { blend, meanRule } from '../equilibrium/simplex';
import type { EquilibriumSolution } from '../equilibrium/solution';
import { energyDensity } from './element-stresses';

/** Of the three defects, for the degrees 1 to 3. Almeida Pereira fitted them on adapted meshes of triangles. */
const CONSTANTS = [[0, 0.167, 0.0166], [1.03e-3, 0.203, 0], [1.48e-4, 0.0778, 2.56e-6]]; // prettier-ignore

// Differences at 0 with steps of h, which are exact for the cubics that they are used on.
export const slope = (f: (s: number) => number, h: number): number =>
  (8 * (f(h) - f(-h)) - f(2 * h) + f(-2 * h)) / (12 * h);
const bend = (f: (s: number) => number, h: number): number => (f(h) - 2 * f(0) + f(-h)) / (h * h);

export const moved = (x: Vector, s: number, direction: Vector): number[] =>
  x.map((value, k) => value + s * direction[k]);

/** Whether the holds of a side prescribe its displacement along a direction. */
export const isHeldAlong = (holds: readonly Hold[], direction: Vector): boolean =>
  holds.some(
    (hold) =>
      Math.abs(dot(hold.direction, direction)) > 1 - 1e-9 ||
      Math.abs(dot(hold.direction, holds[0].direction)) < 1 - 1e-9,
  );

/** a · ε b, for the strain ε of an element. */
function strainAlong(element: Pick<EquilibriumElement, 'piece' | 'stressAt'>, x: Vector, a: Vector, b: Vector): number {
  const stress = element.stressAt(x);
  const [xx, yy, xy] = element.piece.compliance.map((row, c) => dot(row, stress) + element.piece.initialStrain[c]);
  return xx * a[0] * b[0] + yy * a[1] * b[1] + (xy * (a[0] * b[1] + a[1] * b[0])) / 2;
}

/** The error of plane equilibrium elements, from how far their strains are from fitting together. */
export function defectEstimate(solution: EquilibriumSolution, cellCount: number): ErrorEstimate {
  const { elements, degree, actions, concentrations } = solution;
  const [c1, c2, c3] = CONSTANTS[degree - 1];
  const elementOf = new Map(elements.map((element) => [element.piece, element]));
  const holdsOf = holdsBySide(actions.holds);
  const squares = new Float64Array(cellCount);
  const [X, Y] = [[1, 0], [0, 1]]; // prettier-ignore
  let normSquare = 0;
  for (const element of elements) {
    const { piece } = element;
    const { measure: V, size: h } = piece;
    let sum = 0;
    for (const { weights, share } of meanRule(2, 2 * degree)) {
      const x = blend(piece.corners, weights);
      const curvature = (a: Vector, along: Vector): number =>
        bend((s) => strainAlong(element, moved(x, s, along), a, a), h);
      const twist = slope((s) => slope((t) => strainAlong(element, moved(moved(x, s, X), t, Y), X, Y), h), h);
      sum += c1 * share * V ** 3 * (curvature(X, Y) + curvature(Y, X) - 2 * twist) ** 2;
      normSquare += share * V * piece.thickness * energyDensity(piece.compliance, element.stressAt(x));
    }
    for (const { side } of piece.sides) {
      const l = side.measure;
      const t = minus(side.corners[1], side.corners[0]).map((value) => value / l);
      const n = [t[1], -t[0]];
      const holds = holdsOf(side);
      const other = elementOf.get(side.pieces.find((each) => each !== piece) ?? piece) ?? element;
      if (other === element && !holds.length) continue;
      for (const { weights, share } of meanRule(1, 2 * degree)) {
        const x = blend(side.corners, weights);
        const defectsOf = (own: EquilibriumElement): number[] => [
          strainAlong(own, x, t, t),
          2 * slope((s) => strainAlong(own, moved(x, s, t), n, t), h) -
            slope((s) => strainAlong(own, moved(x, s, n), t, t), h),
        ];
        const given = (s: number, along: Vector): number =>
          dot(solution.sideDisplacement(side, [weights[0] - s / l, weights[1] + s / l]), along);
        const own = defectsOf(element);
        const beyond =
          other !== element
            ? defectsOf(other)
            : [
                isHeldAlong(holds, t) ? slope((s) => given(s, t), l / 4) : own[0],
                isHeldAlong(holds, n) ? bend((s) => given(s, n), l / 4) : own[1],
              ];
        const [J1, J2] = own.map((value, k) => value - beyond[k]);
        sum += (other === element ? 1 : 1 / 4) * share * V * (c2 * J1 ** 2 + c3 * l * l * J2 ** 2);
      }
    }
    squares[piece.cell] += piece.moduli[0][0] * piece.thickness * sum;
  }
  return { squares, normSquare, degree, concentrations, caveat: 'it comes from the defects of compatibility' };
}
