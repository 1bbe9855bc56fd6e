/** The principal values and directions of symmetric tensors, given as xx, yy, zz, xy, xz, yz. It is reused. */
export class Principal {
  /** Largest first. */
  readonly values = new Float64Array(3);
  /** Unit vectors, one after the other. */
  readonly directions = new Float64Array(9);
  private readonly matrix = new Float64Array(9);

  /** The largest value alone, which is quicker. */
  major(t: Float64Array): number {
    if (t[4] !== 0 || t[5] !== 0) return this.decompose(t).values[0];
    const half = (t[0] - t[1]) / 2;
    return Math.max((t[0] + t[1]) / 2 + Math.sqrt(half * half + t[3] * t[3]), t[2]);
  }

  /** Jacobi's rotations. One is enough for a plane tensor. */
  decompose(t: Float64Array): this {
    const { matrix: a, values, directions } = this;
    for (let i = 0; i < 9; i++) directions[i] = i % 4 ? 0 : 1;
    for (let i = 0; i < 3; i++) a[4 * i] = t[i];
    a[1] = a[3] = t[3];
    a[2] = a[6] = t[4];
    a[5] = a[7] = t[5];
    for (let sweep = 0; sweep < 20; sweep++) {
      const off = Math.abs(a[1]) + Math.abs(a[2]) + Math.abs(a[5]);
      if (!(off > 1e-17 * (Math.abs(a[0]) + Math.abs(a[4]) + Math.abs(a[8])))) break;
      this.rotate(0, 1, 2);
      this.rotate(0, 2, 1);
      this.rotate(1, 2, 0);
    }
    for (let i = 0; i < 3; i++) values[i] = a[4 * i];
    this.order(0, 1);
    this.order(1, 2);
    this.order(0, 1);
    return this;
  }

  /** tensor += factor · pᵢ ⊗ pᵢ */
  addProjection(i: number, factor: number, tensor: Float64Array): void {
    const x = this.directions[3 * i];
    const y = this.directions[3 * i + 1];
    const z = this.directions[3 * i + 2];
    tensor[0] += factor * x * x;
    tensor[1] += factor * y * y;
    tensor[2] += factor * z * z;
    tensor[3] += factor * x * y;
    tensor[4] += factor * x * z;
    tensor[5] += factor * y * z;
  }

  private rotate(p: number, q: number, r: number): void {
    const { matrix: a, directions: v } = this;
    const pq = a[3 * p + q];
    if (pq === 0) return;
    const theta = (a[4 * q] - a[4 * p]) / (2 * pq);
    const t = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
    const c = 1 / Math.sqrt(t * t + 1);
    const s = t * c;
    a[4 * p] -= t * pq;
    a[4 * q] += t * pq;
    a[3 * p + q] = a[3 * q + p] = 0;
    const rp = a[3 * r + p];
    const rq = a[3 * r + q];
    a[3 * r + p] = a[3 * p + r] = c * rp - s * rq;
    a[3 * r + q] = a[3 * q + r] = s * rp + c * rq;
    for (let k = 0; k < 3; k++) {
      const vp = v[3 * p + k];
      v[3 * p + k] = c * vp - s * v[3 * q + k];
      v[3 * q + k] = s * vp + c * v[3 * q + k];
    }
  }

  private order(i: number, j: number): void {
    if (this.values[i] >= this.values[j]) return;
    swap(this.values, i, j);
    for (let k = 0; k < 3; k++) swap(this.directions, 3 * i + k, 3 * j + k);
  }
}

function swap(array: Float64Array, i: number, j: number): void {
  const value = array[i];
  array[i] = array[j];
  array[j] = value;
}

const scratch = { tensor: new Float64Array(6), principal: new Principal() };

/**
 * The normal of the crack that a strain would open, or with a `sign` of −1 that of the band that it would crush. In a
 * plane body it is in the plane.
 */
export function crackNormal(strain: Float64Array, normal: Float64Array, sign = 1): void {
  if (strain.length === 6) {
    for (let i = 0; i < 6; i++) scratch.tensor[i] = sign * (i < 3 ? strain[i] : strain[i] / 2);
    const { directions } = scratch.principal.decompose(scratch.tensor);
    for (let k = 0; k < 3; k++) normal[k] = directions[k];
    return;
  }
  const difference = strain.length === 1 ? 0 : sign * (strain[0] - strain[1]);
  const shear = strain.length === 1 ? 0 : sign * strain[strain.length - 1];
  const radius = Math.sqrt(difference * difference + shear * shear);
  // Two forms of one eigenvector, each free of cancellation on its side.
  const x = difference >= 0 ? radius + difference : Math.abs(shear);
  const y = difference >= 0 ? shear : (shear < 0 ? -1 : 1) * (radius - difference);
  const length = Math.sqrt(x * x + y * y);
  normal[0] = length ? x / length : 1;
  normal[1] = length ? y / length : 0;
  normal[2] = 0;
}
