import { determinant } from '../linalg/dense';

/** The direction in which a point is nearest to localising. */
export interface CriticalBand {
  /** det Qt / det Q of the reference: 1 where nothing softens, and 0 or less once a band can form. */
  readonly indicator: number;
  /** The band's unit normal, with x, y and z. */
  readonly normal: Float64Array;
}

/** A strain component gains sign · n[axis] from a unit jump in the gradient of one field. */
type Term = readonly [component: number, field: number, axis: number, sign: number];

/** The rotation of a micropolar continuum is the third field. Its skew strain is ∂uy/∂x − ∂ux/∂y − 2φ. */
const MICROPOLAR: Record<string, readonly (readonly [field: number, axis: number, sign: number])[]> = {
  skew: [[1, 0, 1], [0, 1, -1]], // prettier-ignore
  kx: [[2, 0, 1]],
  ky: [[2, 1, 1]],
};

const SCANNED = 36;
const FINEST_TURN = 1e-7;

/** Q = Nᵀ C N, where N gives the strain of a jump across a plane of normal n (Rice 1976). Matrices are by rows. */
export class AcousticTensor {
  private readonly terms: Term[];
  private readonly isSolid: boolean;
  private readonly hasThirdField: boolean;
  private readonly Q = new Float64Array(9);

  /** `components` are those of a law, in the plane or in space. */
  constructor(private readonly components: readonly string[]) {
    this.isSolid = components.includes('xz');
    this.hasThirdField = this.isSolid || components.includes('kx');
    this.terms = components.flatMap((name, c): Term[] => {
      if (name in MICROPOLAR) return MICROPOLAR[name].map((term) => [c, ...term]);
      const [i, j] = [...name].map((axis) => 'xyz'.indexOf(axis));
      if (i === 2 && !this.isSolid) return [];
      return i === j ? [[c, i, i, 1]] : [[c, i, j, 1], [c, j, i, 1]]; // prettier-ignore
    });
  }

  /** Three by three, in an array that is reused. A classical plane body has 1 as its last entry. */
  of(stiffness: Float64Array, normal: ArrayLike<number>): Float64Array {
    const { Q, terms } = this;
    const n = this.components.length;
    Q.fill(0)[8] = this.hasThirdField ? 0 : 1;
    for (const a of terms) {
      const left = a[3] * normal[a[2]];
      for (const b of terms) Q[3 * a[1] + b[1]] += left * stiffness[n * a[0] + b[0]] * b[3] * normal[b[2]];
    }
    return Q;
  }

  /** The reference is the secant or the elastic stiffness. */
  indicator(tangent: Float64Array, reference: Float64Array, normal: ArrayLike<number>): number {
    return determinant(this.of(tangent, normal)) / determinant(this.of(reference, normal));
  }

  /** A scan in steps of 5° in the plane or of 10° in space, and then ever smaller steps downhill. */
  critical(tangent: Float64Array, reference: Float64Array): CriticalBand {
    const normal = new Float64Array(3);
    const at = (azimuth: number, elevation: number): number => {
      normal[0] = Math.cos(azimuth) * Math.cos(elevation);
      normal[1] = Math.sin(azimuth) * Math.cos(elevation);
      normal[2] = Math.sin(elevation);
      return this.indicator(tangent, reference, normal);
    };
    let best = { indicator: Infinity, azimuth: 0, elevation: 0 };
    const tryAt = (azimuth: number, elevation: number): boolean => {
      const indicator = at(azimuth, elevation);
      const isBetter = indicator < best.indicator - 1e-14;
      if (isBetter) best = { indicator, azimuth, elevation };
      return isBetter;
    };
    const count = this.isSolid ? SCANNED / 2 : SCANNED;
    let turn = Math.PI / count;
    for (let i = 0; i < count; i++)
      for (let j = 0; j < (this.isSolid ? count : 1); j++)
        tryAt(i * turn, j < count / 2 ? j * turn : j * turn - Math.PI);
    for (let moves = 0; turn > FINEST_TURN && moves < 200; moves++) {
      const { azimuth, elevation } = best;
      const moved =
        tryAt(azimuth + turn, elevation) ||
        tryAt(azimuth - turn, elevation) ||
        (this.isSolid && (tryAt(azimuth, elevation + turn) || tryAt(azimuth, elevation - turn)));
      if (!moved) turn /= 2;
    }
    return { indicator: at(best.azimuth, best.elevation), normal };
  }
}
