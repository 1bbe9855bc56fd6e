/** The strain components of each state of a continuum. An axisymmetric body has those of plane strain. */
export const CONTINUA = {
  uniaxial: ['xx'],
  'plane-stress': ['xx', 'yy', 'xy'],
  'plane-strain': ['xx', 'yy', 'zz', 'xy'],
  solid: ['xx', 'yy', 'zz', 'xy', 'xz', 'yz'],
} as const;

export type Continuum = keyof typeof CONTINUA;

/** Hooke's law for an isotropic continuum, and the passage between its components and whole tensors. */
export class Elasticity {
  readonly components: readonly string[];
  readonly matrix: Float64Array;
  /** Lamé's constants. */
  readonly lambda: number;
  readonly mu: number;
  /** Each component's index in a tensor. */
  readonly slots: number[];
  /** The normal strains that are no components follow from zero stress: they are this times the sum of the others. */
  private readonly lateral: number;
  /** How many of the components, which come first, are normal strains. */
  readonly normals: number;

  constructor(
    readonly continuum: Continuum,
    readonly E: number,
    readonly nu: number,
  ) {
    const components = (this.components = CONTINUA[continuum]);
    this.slots = components.map((name) => CONTINUA.solid.indexOf(name));
    this.mu = E / (2 * (1 + nu));
    this.lambda = (E * nu) / ((1 + nu) * (1 - 2 * nu));
    const normals = (this.normals = this.slots.filter((slot) => slot < 3).length);
    this.lateral = -this.lambda / ((3 - normals) * this.lambda + 2 * this.mu);
    const lambda = this.lambda * (1 + (3 - normals) * this.lateral);
    const n = components.length;
    this.matrix = new Float64Array(n * n);
    for (let i = 0; i < n; i++) this.matrix[n * i + i] = i < normals ? 2 * this.mu : this.mu;
    for (let i = 0; i < normals; i++) for (let j = 0; j < normals; j++) this.matrix[n * i + j] += lambda;
  }

  /** The strain tensor's xx, yy, zz, xy, xz and yz. Its shears are half the engineering ones. */
  toTensor(strain: Float64Array, tensor: Float64Array): void {
    const { normals, slots } = this;
    let sum = 0;
    for (let i = 0; i < normals; i++) sum += tensor[i] = strain[i];
    for (let i = normals; i < 3; i++) tensor[i] = this.lateral * sum;
    tensor[3] = tensor[4] = tensor[5] = 0;
    for (let i = normals; i < slots.length; i++) tensor[slots[i]] = strain[i] / 2;
  }

  /** Turns a derivative by the strain tensor into one by the components. */
  fromTensorGradient(tensor: Float64Array, gradient: Float64Array): void {
    const { normals, slots } = this;
    let lateral = 0;
    for (let i = normals; i < 3; i++) lateral += this.lateral * tensor[i];
    for (let i = 0; i < slots.length; i++) gradient[i] = tensor[slots[i]] + (i < normals ? lateral : 0);
  }
}
