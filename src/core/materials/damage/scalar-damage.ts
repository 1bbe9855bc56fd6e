import { multiplyFlat } from '../../linalg/vector';
import type { MaterialPoint } from '../material';
import { ElasticDegradation } from './elastic-degradation';

/** A law whose secant is a multiple of the elastic matrix. */
export abstract class ScalarDamage extends ElasticDegradation {
  /** The strain tensor that was measured, and room for a derivative by it. */
  protected readonly tensor = new Float64Array(9);
  protected readonly tensorGradient = new Float64Array(9);
  /** C ε */
  protected readonly effective = new Float64Array(this.components.length);

  /** The multiple, 1 − D. */
  protected abstract secantShare(): number;

  protected degrade({ strain, stress }: MaterialPoint): void {
    const share = this.secantShare();
    multiplyFlat(this.elasticity, strain, this.effective);
    for (let i = 0; i < stress.length; i++) stress[i] = share * this.effective[i];
  }

  protected stiffen({ stiffness }: MaterialPoint): void {
    const share = this.secantShare();
    for (let i = 0; i < stiffness.length; i++) stiffness[i] = share * this.elasticity[i];
  }
}
