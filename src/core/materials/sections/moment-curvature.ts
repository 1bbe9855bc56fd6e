import type { Section } from '../../../model/material';
import type { Model } from '../../../model/model';
import { InputError } from '../../../model/problem';
import { materialsIn } from '../../../model/sections/section';
import { spaceOf } from '../../../model/spaces';
import { largestMagnitude } from '../../linalg/vector';
import { elasticHull } from '../elastic-hull';
import { MixedPoint } from '../laboratory/mixed-point';
import type { SectionLaw } from './fibre-section';
import { memberSection } from './member-section';
import { partLaw } from './parts';
import { plateSection } from './plate-section';

const STEPS = 160;
const MOST_HALVINGS = 5;
/** Left to us, the faces are strained to this multiple of the elastic limit of the last material to reach its own. */
const USUAL_REACH = 6;

/** One section, bent with all its other resultants at zero. */
export interface SectionTest {
  /** Only its space and its materials count. */
  readonly model: Model;
  readonly section: Section;
  /** The curvature that is driven, as the section's law names it. Left out, the first. */
  readonly component?: string;
  /** The curvatures that are reached in turn, as multiples of `reach`. */
  readonly through: readonly number[];
  readonly reach?: number;
  /** Held constant in a member. */
  readonly axialForce?: number;
  readonly steps?: number;
}

export interface SectionCurve {
  readonly reach: number;
  /** The width of the band that a fibre softens in, where that matters. */
  readonly width?: number;
  readonly steps: readonly { curvature: number; moment: number; stresses: Float32Array }[];
  /** Each with its height along the direction of bending. The stress of a plate's layer is along x. */
  readonly fibres: readonly { height: number; material: string; isBar: boolean }[];
  /** Whether equilibrium was lost before the end. */
  readonly isCutShort: boolean;
}

function usualReach({ model, section }: SectionTest, halfDepth: number): number {
  const limits = materialsIn(section).flatMap(({ material }) => {
    const law = partLaw(model, material, 'uniaxial');
    return law.stateSize ? [...elasticHull(law)].map((inverse) => 1 / inverse / law.elasticity[0]) : [];
  });
  const yielding = (section.plasticity?.fy ?? 0) / model.materials[section.material].E;
  // A law that never fails in compression has a limit far beyond any curve of interest.
  const strain = Math.max(yielding, ...limits.filter((limit) => limit < 0.9)) || 1e-3 / USUAL_REACH;
  return Number(((USUAL_REACH * strain) / halfDepth).toPrecision(2));
}

export function momentCurvature(given: SectionTest): SectionCurve {
  const test = { ...given, model: { ...given.model, analysis: { type: 'static' as const } } };
  const { model, section, through, axialForce = 0, steps: count = STEPS } = test;
  const isPlate = spaceOf(model).kind === 'plate';
  const law: SectionLaw = (isPlate ? plateSection : memberSection)(model, section).law;
  const component = test.component ?? law.components.find((name) => name[0] === 'k');
  if (!component) throw new InputError([], 'A truss carries no moment.');

  const all = law.layered?.fibres ?? [];
  const heightOf = ([y, z]: readonly number[]): number => (component === 'kz' ? y : z);
  const halfDepth = isPlate ? section.thickness / 2 : largestMagnitude(all.map(({ at }) => heightOf(at)));
  const reach =
    test.reach ??
    usualReach(test, halfDepth || Math.sqrt(law.elasticity[law.components.length + 1] / law.elasticity[0]) || 1);
  const widest = Math.min(...all.map((fibre) => fibre.law.crackBand?.widest ?? Infinity));
  const width = widest < Infinity ? Number(Math.min(halfDepth, widest / 2).toPrecision(2)) : undefined;
  const point = new MixedPoint(law, { strain: { [component]: 1 }, confinement: { xx: axialForce } }, width ?? 1);
  if (!point.confine()) throw new InputError([], 'The section cannot carry this axial force.');

  const stresses = (): Float32Array => Float32Array.from(all, (_, f) => law.layered?.fibreStresses[3 * f] ?? 0);
  const steps = [{ curvature: 0, moment: 0, stresses: axialForce ? stresses() : new Float32Array(all.length) }];
  const go = (curvature: number, halvings: number): boolean => {
    if (!point.solve(curvature)) {
      const half = (steps[steps.length - 1].curvature + curvature) / 2;
      return halvings < MOST_HALVINGS && go(half, halvings + 1) && go(curvature, halvings + 1);
    }
    point.commit();
    return steps.push({ curvature, moment: point.load, stresses: stresses() }) > 0;
  };
  const isWhole = through.every((to, leg) => {
    const from = through[leg - 1] ?? 0;
    // Steps are short at first, since concrete cracks long before its bars yield.
    const shares = Array.from({ length: count }, (_, i) => ((i + 1) / count) ** (leg ? 1 : 2));
    return shares.every((share) => go(reach * (from + share * (to - from)), 0));
  });
  const bars = (isPlate ? section.reinforcement : section.bars)?.length ?? 0;
  const fibres = all.map(({ at, material }, f) => ({ height: heightOf(at), material, isBar: f >= all.length - bars }));
  return { reach, width, steps, fibres, isCutShort: !isWhole };
}
