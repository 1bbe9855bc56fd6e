import type { MaterialParameters } from '../../../model/material';
import type { PointPath } from '../../../model/point-paths';
import { InputError } from '../../../model/problem';
import type { Dimension } from '../../../model/units';
import { formatNumber, listOf } from '../../../model/wording';
import { createMaterial } from '..';
import type { Continuum } from '../continuum';
import type { Material } from '../material';
import { MixedPoint } from './mixed-point';

export interface PointTest {
  readonly material: MaterialParameters;
  readonly path: PointPath;
  /** Left out, it is plane stress. */
  readonly continuum?: Continuum;
  /** Of the element that a crack band is smeared over. Left out, it is a tenth of the widest that the law allows. */
  readonly width?: number;
}

export interface PointStep {
  /** The strain that drives the path, and the stress that works with it. Both are positive along the path. */
  readonly amplitude: number;
  readonly load: number;
  /** By component. */
  readonly strain: readonly number[];
  readonly stress: readonly number[];
  readonly outputs: readonly number[];
  /** Energy per volume, since the start. */
  readonly dissipation: number;
}

export interface PointCurve {
  readonly components: readonly string[];
  readonly outputs: readonly { readonly name: string; readonly label: string; readonly unit: Dimension }[];
  readonly steps: readonly PointStep[];
  /** The width that was taken, if the law has a crack band. */
  readonly width?: number;
  /** Whether the law answers this path elastically, however far it goes. */
  readonly elastic: boolean;
  /** Why the curve ends early, if it does. */
  readonly stopped?: string;
}

const LARGEST_STRAIN = 0.2;
const ELASTIC_STRAIN = 1e-3;
/** Each step adds this share to the amplitude. */
const GROWTH = 0.04;
/** How many times the strain at which it first gives way a curve is followed, if it holds its load and if it falls. */
const FARTHEST = { holding: 15, falling: 1e5 };

export function drivePoint({ material: law, path, continuum = 'plane-stress', width }: PointTest): PointCurve {
  return driveMaterial(createMaterial(law, continuum), path, width);
}

/** A curve without turns ends when the load has fallen to `until` times its peak. */
export function driveMaterial(material: Material, path: PointPath, width?: number, until = 0.02): PointCurve {
  if (material.problem) throw new InputError(material.problem.path, material.problem.message);
  const widest = material.crackBand?.widest ?? Infinity;
  const h = width ?? (widest < Infinity ? Number((widest / 10).toPrecision(1)) : 1);
  if (h >= widest)
    throw new InputError([], `this fracture energy needs an element narrower than ${formatNumber(widest, 3)}.`);
  const mixed = new MixedPoint(material, path, h);
  if (!mixed.isLoaded)
    throw new InputError([], `the path loads none of the components ${listOf([...material.components], 'and')}.`);
  if (!mixed.confine()) throw new InputError([], 'the material cannot carry this confinement.');

  const scalars = material.outputs.filter(({ axial }) => !axial);
  const steps: PointStep[] = [];
  const { point } = mixed;
  let [amplitude, peak] = [0, 0];
  const reach = (target: number, cutBacks = 8): boolean => {
    if (!mixed.solve(target))
      return cutBacks > 0 && reach((amplitude + target) / 2, cutBacks - 1) && reach(target, cutBacks - 1);
    steps.push({
      amplitude: (amplitude = target),
      load: mixed.load,
      strain: [...point.strain],
      stress: [...point.stress],
      outputs: scalars.map((output) => output.read(point.trial, 0)),
      dissipation: (steps.at(-1)?.dissipation ?? 0) + point.dissipation,
    });
    peak = Math.max(peak, mixed.load);
    mixed.commit();
    return true;
  };

  const [onset, knee] = [softenedBy(mixed, 1e-7), softenedBy(mixed, 0.1)];
  const scale = knee ?? ELASTIC_STRAIN;
  const goTo = (target: number, isDone = (): boolean => false): boolean => {
    while (amplitude !== target && !isDone()) {
      const step = GROWTH * Math.max(Math.abs(amplitude), scale);
      let next = target > amplitude ? Math.min(amplitude + step, target) : Math.max(amplitude - step, target);
      // The curve has corners at zero and where it leaves the elastic line.
      for (const corner of [0, onset ?? 0]) if ((corner - amplitude) * (next - corner) > 0) next = corner;
      if (!reach(next)) return false;
    }
    return true;
  };
  const isSpent = (): boolean => {
    const earlier = steps.findLast((step) => step.amplitude < amplitude / 2);
    const holds = earlier !== undefined && mixed.load > 0.9995 * earlier.load;
    return mixed.load < until * peak || (holds && amplitude > FARTHEST.holding * scale);
  };
  const complete =
    reach(0) &&
    (path.turns?.every((turn) => goTo(turn * scale)) ?? goTo(knee ? FARTHEST.falling * knee : scale, isSpent));
  return {
    components: material.components,
    outputs: scalars.map(({ name, label, unit }) => ({ name, label, unit })),
    steps,
    width: widest < Infinity ? h : undefined,
    elastic: knee === undefined,
    stopped: complete
      ? undefined
      : `the law has no state on this path beyond a strain of ${formatNumber(amplitude, 3)}.`,
  };
}

/** The amplitude at which one step from the start ends below the elastic line by this share, if there is one. */
function softenedBy(mixed: MixedPoint, share: number): number | undefined {
  let low = 1e-9;
  if (!mixed.solve(0)) return undefined;
  const start = mixed.load;
  if (!mixed.solve(low)) return undefined;
  const stiffness = (mixed.load - start) / low;
  const isStiff = (amplitude: number): boolean =>
    mixed.solve(amplitude) && mixed.load - start >= (1 - share) * stiffness * amplitude;
  for (; isStiff(2 * low); low *= 2) if (low > LARGEST_STRAIN) return undefined;
  let high = 2 * low;
  for (let i = 0; i < 30; i++) {
    const middle = (low + high) / 2;
    if (isStiff(middle)) low = middle;
    else high = middle;
  }
  return low;
}
