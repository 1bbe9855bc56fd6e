import { derivatives, dot3, triple, type Criterion, type Triple } from '../../../materials/plasticity/criterion';

/** A convex function of the stress components. It writes its gradient, and by rows its Hessian. */
export type Face = (stress: Float64Array, gradient: Float64Array, hessian: Float64Array) => number;

/** The share of the strength over which apexes, and the corners where two stresses in the plane are equal, are rounded. */
const ROUNDING = 3e-4;

/**
 * The smooth faces of a criterion, for stresses with these components, of which `scale` times the first few are those of
 * a membrane. With `squares`, there is one face: half the square of a criterion that is the root of a quadratic form.
 */
export function facesOf(criterion: Criterion, components: readonly string[], scale: number, squares: boolean): Face[] {
  const n = components.length;
  const [zz, xy] = [components.indexOf('zz'), components.findIndex((name) => name.endsWith('xy'))];
  const principal = triple();
  /** Writes the principal stresses, and returns the radius of Mohr's circle. */
  const decompose = (stress: Float64Array, rounding: number): number => {
    const radius = Math.sqrt(((stress[0] - stress[1]) / 2) ** 2 + stress[xy] ** 2 + rounding ** 2);
    principal[0] = scale * ((stress[0] + stress[1]) / 2 + radius);
    principal[1] = principal[0] - 2 * scale * radius;
    principal[2] = zz < 0 ? 0 : scale * stress[zz];
    return radius;
  };

  if (squares) {
    const square = (i: number, j: number, sign: number): number => {
      const stress = new Float64Array(n).with(i, 1);
      stress[j] += sign;
      decompose(stress, 0);
      return criterion.value(principal) ** 2;
    };
    const A = new Float64Array(n * n).map(
      (_, k) => (square(Math.floor(k / n), k % n, 1) - square(Math.floor(k / n), k % n, -1)) / 4,
    );
    return [
      (stress, gradient, hessian) => {
        let value = 0;
        for (let i = 0; i < n; i++) {
          gradient[i] = 0;
          for (let j = 0; j < n; j++) gradient[i] += A[n * i + j] * stress[j];
          value += (gradient[i] * stress[i]) / 2;
        }
        hessian.set(A);
        return value;
      },
    ];
  }

  const local = derivatives();
  const [byRadius, slopes] = [new Float64Array(n), [0, 1, 2].map(() => new Float64Array(n))];
  const face =
    (differentiate: (stress: Triple) => number): Face =>
    (stress, gradient, hessian) => {
      const radius = decompose(stress, (ROUNDING * criterion.strength) / scale);
      const value = differentiate(principal);
      byRadius[1] = -(byRadius[0] = (stress[0] - stress[1]) / (4 * radius));
      byRadius[xy] = stress[xy] / radius;
      for (let i = 0; i < n; i++) {
        slopes[0][i] = scale * ((i < 2 ? 0.5 : 0) + byRadius[i]);
        slopes[1][i] = slopes[0][i] - 2 * scale * byRadius[i];
        slopes[2][i] = i === zz ? scale : 0;
        gradient[i] = local.n[0] * slopes[0][i] + local.n[1] * slopes[1][i] + local.n[2] * slopes[2][i];
      }
      const turning = (scale * (local.n[0] - local.n[1])) / radius;
      for (let i = 0; i < n; i++)
        for (let j = 0; j < n; j++) {
          const ofSquare = i < 2 && j < 2 ? (i === j ? 0.25 : -0.25) : Number(i === xy && j === xy);
          let sum = turning * (ofSquare - byRadius[i] * byRadius[j]);
          for (let k = 0; k < 9; k++) sum += local.curvature[k] * slopes[(k - (k % 3)) / 3][i] * slopes[k % 3][j];
          hessian[n * i + j] = sum;
        }
      return value;
    };
  if (!('planes' in criterion)) return [face((stress) => criterion.differentiate(stress, local))];
  // The first principal stress is never below the second, so planes that favour the second are never reached.
  return criterion.planes
    .filter(({ n: normal }) => normal[0] >= normal[1])
    .map(({ n: normal }) => face((stress) => (local.n.set(normal), dot3(normal, stress))));
}
