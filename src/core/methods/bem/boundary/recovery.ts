import { dot } from '../../../linalg/vector';
import { cross, scaled } from '../../../mesh/vectors';
import type { Spot } from './boundary';
import type { Setting } from './unknowns';

/** The elastic strain at a spot of the boundary, from a state and the initial strain there. */
export type Recovery = (state: Float64Array, initial?: Float64Array) => Float64Array;

const STEP = 1e-4;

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
  return (state, initial) => {
    const strain = new Float64Array(pairs.length);
    const t = [0, 0, 0];
    for (let a = 0; a < nodes.length; a++) {
      const [at, g] = [d * nodes[a], gradients[a]];
      for (let c = 0; c < pairs.length; c++) {
        const [i, j] = pairs[c];
        strain[c] += state[at + i] * g[j] + (i === j ? 0 : state[at + j] * g[i]);
      }
      if (first >= 0) for (let k = 0; k < d; k++) t[k] += N[a] * state[first + d * a + k];
    }
    initial?.forEach((value, c) => (strain[c] -= value));
    // What is missing is sym(w ⊗ n), for the w that makes the traction right.
    const lack = medium.apply(medium.stress(strain), normal).map((own, k) => t[k] - own);
    const across = (dot(lack, normal) * (lambda + mu)) / (lambda + 2 * mu);
    const w = lack.map((value, k) => (value - across * normal[k]) / mu);
    pairs.forEach(([i, j], c) => (strain[c] += w[i] * normal[j] + (i === j ? 0 : w[j] * normal[i])));
    return strain;
  };
}
