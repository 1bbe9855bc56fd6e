import { cross, scaled } from '../../../mesh/vectors';
import type { Spot } from './boundary';
import type { Setting } from './unknowns';

/** Writes the elastic strain at a spot of the boundary, from a state and the initial strain there. */
export type Recovery = (state: Float64Array, initial: Float64Array | undefined, strain: Float64Array) => void;

const STEP = 1e-4;

/** The traction that is still to be accounted for. */
const lack = new Float64Array(3);

/** The strains along the boundary are derivatives of its displacement, and Hooke's law has the others from its traction. */
export function recoveryAt({ boundary, slots, medium }: Setting, { element, xi }: Spot): Recovery {
  const { panel, nodes } = boundary.elements[element];
  const { d, pairs, lambda, mu } = medium;
  const { tangents, normal, measure } = panel.at(xi);
  const duals = [cross(tangents[1], normal), cross(normal, tangents[0])].map((dual) => scaled(dual, 1 / measure));
  const N = panel.values(xi);
  // Central differences are exact for these shape functions.
  const slopes = xi.map((x, r) => [STEP, -STEP].map((step) => panel.values(xi.with(r, x + step))));
  const gradients = nodes.map((_, a) =>
    normal.map((_, k) =>
      slopes.reduce((sum, [ahead, behind], r) => sum + (duals[r][k] * (ahead[a] - behind[a])) / (2 * STEP), 0),
    ),
  );
  const first = slots.tractions[element];
  return (state, initial, strain) => {
    for (let k = 0; k < d; k++) {
      lack[k] = 0;
      for (let a = 0; first >= 0 && a < nodes.length; a++) lack[k] += N[a] * state[first + d * a + k];
    }
    let trace = 0;
    for (let c = 0; c < pairs.length; c++) {
      const i = pairs[c][0], j = pairs[c][1]; // prettier-ignore
      let sum = initial ? -initial[c] : 0;
      for (let a = 0; a < nodes.length; a++)
        sum += state[d * nodes[a] + i] * gradients[a][j] + (i === j ? 0 : state[d * nodes[a] + j] * gradients[a][i]);
      strain[c] = sum;
      if (i === j) trace += sum;
      lack[i] -= mu * sum * normal[j];
      lack[j] -= mu * sum * normal[i];
    }
    // What is missing is sym(w ⊗ n), for the w that makes the traction right.
    let across = 0;
    for (let k = 0; k < d; k++) across += (lack[k] -= lambda * trace * normal[k]) * normal[k];
    for (let k = 0; k < d; k++) lack[k] = (lack[k] - (across * normal[k] * (lambda + mu)) / (lambda + 2 * mu)) / mu;
    for (let c = 0; c < pairs.length; c++) {
      const i = pairs[c][0], j = pairs[c][1]; // prettier-ignore
      strain[c] += lack[i] * normal[j] + (i === j ? 0 : lack[j] * normal[i]);
    }
  };
}
