import type { DamageParameters } from '../../../model/laws/damage';
import type { Problem } from '../../../model/problem';
import { Elasticity, type Continuum } from '../continuum';
import type { CohesiveLaw, Material, MaterialPoint, Nonlocal, StateOutput } from '../material';
import { BandSoftening } from './crack-band';
import type { DamageCurve } from './damage-curve';
import { createDamageCurve } from './strain-curves';

/** Every law's state starts with these: whether it has left the virgin state, and the crack that it shows. */
export const [TOUCHED, DAMAGE, OPENING, NORMAL, HEADER] = [0, 1, 2, 3, 6];

/** The curves of a law, under the keys of its parameters. */
export interface Curves {
  readonly softening: DamageCurve;
  readonly compression?: DamageCurve;
  readonly shear?: DamageCurve;
}

/** The curve of tension, and that of compression if there is one. */
export const uniaxialCurves = ({ E, ft, softening, compression }: DamageParameters): Curves => ({
  softening: createDamageCurve(softening, E, ft),
  ...(compression && { compression: createDamageCurve(compression, E, compression.fc ?? ft) }),
});

export const damageOutput = (name: string, label: string, read: StateOutput['read']): StateOutput => ({
  name,
  label,
  unit: 'none',
  range: [0, 1],
  read,
});

/** What the laws of damage share: their elasticity, their regularisation and their fields. */
export abstract class DamageLaw implements Material {
  readonly components: readonly string[];
  readonly elasticity: Float64Array;
  readonly outputs: StateOutput[];
  readonly crackBand?: BandSoftening;
  readonly cohesive?: CohesiveLaw;
  readonly nonlocal?: Nonlocal;
  unregularised: readonly string[];
  readonly problem?: Problem;
  protected readonly hooke: Elasticity;

  constructor(
    { E, nu, ft, nonlocal, micropolar }: Omit<DamageParameters, 'softening'>,
    continuum: Continuum,
    curves: Curves,
    readonly stateSize: number,
  ) {
    this.hooke = new Elasticity(continuum, E, nu, micropolar);
    this.components = this.hooke.components;
    this.elasticity = this.hooke.matrix;
    const { softening, compression } = curves;
    const named: [string, DamageCurve][] = Object.entries(curves);
    const bands = named.flatMap(([, curve]) => (curve instanceof BandSoftening && !curve.dependsOnMesh ? curve : []));
    this.crackBand = bands.sort((a, b) => a.widest - b.widest)[0];
    for (const [key, curve] of named) {
      const message = curve instanceof BandSoftening && curve.lengthRefusal;
      if (message) this.problem ??= { path: [key, 'length'], message };
    }
    if (softening instanceof BandSoftening) this.cohesive = { ft, Gf: softening.curve.energy, curve: softening.curve };
    this.unregularised = nonlocal ? [] : named.filter(([, curve]) => curve.dependsOnMesh).map(([key]) => key);
    this.nonlocal = nonlocal && {
      ...nonlocal,
      elasticRange: [-(compression?.threshold ?? Infinity), Math.min(softening.threshold, ft / E)],
      drive: (point, gradient) => this.drive(point, gradient),
    };
    this.outputs = [
      damageOutput('damage', 'Damage', (state, at) => state[at + DAMAGE]),
      { name: 'crackWidth', label: 'Crack width', unit: 'length', read: (state, at) => state[at + OPENING] },
      {
        name: 'crackNormal',
        label: 'Crack normal, times damage',
        unit: 'none',
        axial: true,
        read: (state, at, component = 0) => state[at + DAMAGE] * state[at + NORMAL + component],
      },
    ];
    // A nonlocal crack is not as wide as any one element.
    if (nonlocal) this.outputs.splice(1, 1);
  }

  abstract update(point: MaterialPoint): void;

  /** See Nonlocal. */
  protected abstract drive(point: MaterialPoint, gradient?: Float64Array): number;
}

/** Writes the width and then the slant of the band in which a curve starts to soften. Too wide a one is a fault. */
export function startBand(curve: DamageCurve, point: MaterialPoint, normal: Float64Array, at: number): void {
  if (curve instanceof BandSoftening) {
    const { width, slant } = curve.bandOf(point.size, normal);
    point.fault ??= curve.refusal(width);
    point.trial[at] = width;
    point.trial[at + 1] = slant;
  } else point.trial[at] = point.size.extent(normal);
}
