import type { IsotropicDamageParameters } from '../../../model/laws/isotropic-damage';
import { dot, multiplyFlat } from '../../linalg/vector';
import { Elasticity, type Continuum } from '../continuum';
import type { Material, MaterialPoint, StateOutput } from '../material';
import { crackNormal } from '../principal';
import { BandSoftening } from './crack-band';
import { createEquivalentStrain, type EquivalentStrain } from './equivalent-strains';

// The state of a point. RATIO is ε : C ε / (E κ²) when it last loaded, which is 1 in uniaxial tension.
const [KAPPA, DAMAGE, WIDTH, OPENING, DISSIPATED, RATIO] = [0, 1, 2, 3, 4, 5];
const STATE_SIZE = 6;

/** σ = (1 − D) C ε, where D grows with the largest equivalent strain so far, κ. */
export class IsotropicDamage implements Material {
  readonly components: readonly string[];
  readonly stateSize = STATE_SIZE;
  readonly elasticity: Float64Array;
  readonly crackBand: BandSoftening;
  readonly outputs: StateOutput[] = [
    { name: 'damage', label: 'Damage', unit: 'none', range: [0, 1], read: (state, at) => state[at + DAMAGE] },
    { name: 'crackWidth', label: 'Crack width', unit: 'length', read: (state, at) => state[at + OPENING] },
  ];
  private readonly hooke: Elasticity;
  private readonly threshold: number;
  private readonly equivalentStrain: EquivalentStrain;
  private readonly tensor = new Float64Array(6);
  private readonly tensorGradient = new Float64Array(6);
  private readonly normal = new Float64Array(3);
  private readonly gradient: Float64Array;

  constructor(parameters: IsotropicDamageParameters, continuum: Continuum) {
    const { E, nu, ft, softening } = parameters;
    this.hooke = new Elasticity(continuum, E, nu);
    this.components = this.hooke.components;
    this.elasticity = this.hooke.matrix;
    this.threshold = ft / E;
    this.crackBand = new BandSoftening(softening, E, ft);
    this.equivalentStrain = createEquivalentStrain(parameters, this.hooke);
    this.gradient = new Float64Array(this.components.length);
  }

  update(point: MaterialPoint): void {
    const { strain, stress, stiffness, committed, trial, at } = point;
    multiplyFlat(this.elasticity, strain, stress);
    this.hooke.toTensor(strain, this.tensor);
    const kappa = this.equivalentStrain(this.tensor);
    const loading = kappa > this.threshold && kappa > committed[at + KAPPA];
    point.dissipation = 0;
    if (loading) this.grow(point, kappa);
    else for (let i = at; i < at + STATE_SIZE; i++) trial[i] = committed[i];

    const integrity = 1 - trial[at + DAMAGE];
    point.inelastic = trial[at + KAPPA] > 0;
    if (point.wanted) for (let i = 0; i < stiffness.length; i++) stiffness[i] = integrity * this.elasticity[i];
    if (loading && point.wanted === 'tangent') this.linearise(point, kappa);
    if (point.inelastic) for (let i = 0; i < stress.length; i++) stress[i] *= integrity;
  }

  /** Here and in `linearise`, the point's stress is still the effective one, C ε. */
  private grow(point: MaterialPoint, kappa: number): void {
    const { strain, stress, committed, trial, at } = point;
    const band = this.crackBand;
    let width = committed[at + WIDTH];
    if (!width) {
      crackNormal(strain, this.normal);
      width = band.width(point.size, this.normal);
      point.fault ??= band.refusal(width);
    }
    band.evaluate(kappa, width);
    const ratio = dot(strain, stress) / (this.hooke.E * kappa * kappa);
    trial[at + KAPPA] = kappa;
    trial[at + DAMAGE] = 1 - band.integrity;
    trial[at + WIDTH] = width;
    trial[at + OPENING] = band.opening;
    trial[at + DISSIPATED] = band.dissipated;
    trial[at + RATIO] = ratio;
    // ∫ ½ ε : C ε dD, which this makes exact for a proportional step of any size.
    point.dissipation =
      (Math.max(0, band.dissipated - committed[at + DISSIPATED]) * (ratio + (committed[at + RATIO] || ratio))) / 2;
  }

  private linearise(point: MaterialPoint, kappa: number): void {
    const { stress, stiffness, committed, trial, at } = point;
    const { gradient, crackBand: band } = this;
    this.equivalentStrain(this.tensor, this.tensorGradient.fill(0));
    this.hooke.fromTensorGradient(this.tensorGradient, gradient);

    const n = stress.length;
    const energy = this.hooke.E * kappa * kappa;
    const ratio = trial[at + RATIO];
    const before = committed[at + RATIO];
    const byKappa = ((ratio + (before || ratio)) / 4) * energy * band.slope;
    const byRatio = (band.dissipated - committed[at + DISSIPATED]) / (before ? 2 : 1);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) stiffness[n * i + j] -= band.slope * stress[i] * gradient[j];
      point.dissipationGradient[i] =
        byKappa * gradient[i] + 2 * byRatio * (stress[i] / energy - (ratio * gradient[i]) / kappa);
    }
  }
}
