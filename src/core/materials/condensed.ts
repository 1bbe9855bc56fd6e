import { CONTINUA, type Continuum } from './continuum';
import { bandOf, MaterialPoint, type Material, type PointSize } from './material';

const NEWTON_ITERATIONS = 12;
const SECANT_ITERATIONS = 500;

/**
 * A law of the solid in plane or uniaxial stress: the strains that the continuum lacks are found by iteration, so that
 * their stresses vanish. They are kept after the solid's own state.
 */
export function condensed(solid: Material, continuum: Continuum): Material {
  const components: readonly string[] = CONTINUA[continuum];
  const n = components.length;
  const kept = components.map((name) => solid.components.indexOf(name));
  const free = [0, 1, 2, 3, 4, 5].filter((i) => !kept.includes(i));
  const { stateSize } = solid;
  let size: PointSize;
  const inner = new MaterialPoint(6, new Float64Array(stateSize), new Float64Array(stateSize), {
    extent: (direction) => size.extent(direction),
    band: (direction) => bandOf(size, direction),
  });
  /** The stiffness with the stress as a seventh column, and the dissipation's gradient as a seventh row. */
  const A = new Float64Array(49);

  /** Gauss-Jordan elimination of the free strains, which leaves the Schur complement in the other rows. */
  function eliminate(stiffness: Float64Array): void {
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j < 6; j++) A[7 * i + j] = stiffness[6 * i + j];
      A[7 * i + 6] = inner.stress[i];
      A[42 + i] = inner.dissipationGradient[i];
    }
    for (const p of free) {
      for (let i = 0; i < 7; i++) {
        const factor = A[7 * i + p] / A[8 * p];
        if (i !== p && factor !== 0) for (let j = 0; j < 7; j++) A[7 * i + j] -= factor * A[7 * p + j];
      }
    }
  }

  function copyStiffness(to: Float64Array): Float64Array {
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) to[n * i + j] = A[7 * kept[i] + kept[j]];
    return to;
  }

  function evaluate(wanted: 'tangent' | 'secant'): void {
    inner.wanted = wanted;
    inner.fault = undefined;
    inner.failed = false;
    solid.update(inner);
    eliminate(inner.inelastic ? inner.stiffness : solid.elasticity);
  }

  function iterate({ committed, at }: MaterialPoint, wanted: 'tangent' | 'secant', limit: number): boolean {
    for (let k = 0; k < free.length; k++) inner.strain[free[k]] = committed[at + stateSize + k];
    for (let iteration = 0; iteration < limit; iteration++) {
      // The first step is along the secant, since the guess may be on a softening branch that the answer is not on.
      evaluate(iteration ? wanted : 'secant');
      let [change, largest] = [0, 0];
      for (const p of free) change = Math.max(change, Math.abs(A[7 * p + 6] / A[8 * p]));
      for (let i = 0; i < 6; i++) largest = Math.max(largest, Math.abs(inner.strain[i]));
      if (change <= 1e-12 * largest) return !inner.failed;
      for (const p of free) inner.strain[p] -= A[7 * p + 6] / A[8 * p];
    }
    return false;
  }

  eliminate(solid.elasticity);
  return {
    components,
    stateSize: stateSize + free.length,
    elasticity: copyStiffness(new Float64Array(n * n)),
    outputs: solid.outputs,
    crackBand: solid.crackBand,
    cohesive: solid.cohesive,
    unregularised: solid.unregularised,
    problem: solid.problem,
    update(point) {
      const { committed, trial, at, wanted } = point;
      size = point.size;
      for (let i = 0; i < stateSize; i++) inner.committed[i] = committed[at + i];
      for (let i = 0; i < n; i++) inner.strain[kept[i]] = point.strain[i];
      if (!iterate(point, 'tangent', NEWTON_ITERATIONS) && !iterate(point, 'secant', SECANT_ITERATIONS))
        point.failed = true;
      if (wanted && wanted !== inner.wanted) evaluate(wanted);
      if (wanted) copyStiffness(point.stiffness);
      for (let i = 0; i < n; i++) {
        point.stress[i] = inner.stress[kept[i]];
        point.dissipationGradient[i] = A[42 + kept[i]];
      }
      trial.set(inner.trial, at);
      for (let k = 0; k < free.length; k++) trial[at + stateSize + k] = inner.inelastic ? inner.strain[free[k]] : 0;
      point.inelastic = inner.inelastic;
      point.dissipation = inner.dissipation;
      point.fault ??= inner.fault;
    },
  };
}
