import { multiplyFlat } from '../linalg/vector';
import type { Material, MaterialPoint } from './material';

/** A law that keeps one stiffness. Given another law, it is that law's initial behaviour. */
export class LinearMaterial implements Material {
  readonly stateSize = 0;
  readonly outputs = [];

  constructor(
    readonly components: readonly string[],
    readonly elasticity: Float64Array,
  ) {}

  update(point: MaterialPoint): void {
    multiplyFlat(this.elasticity, point.strain, point.stress);
    point.inelastic = false;
    point.dissipation = 0;
    if (point.wanted) point.stiffness.set(this.elasticity);
  }
}
