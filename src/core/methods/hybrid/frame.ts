import { hybridOptions } from '../../../model/hybrid';
import type { HybridOptions } from '../../../model/hybrid-options';
import type { Section } from '../../../model/material';
import { formatNumber, quote } from '../../../model/wording';
import { dot } from '../../linalg/vector';
import type { SectionLaw } from '../../materials/sections/fibre-section';
import { gaussLine } from '../../mesh/shapes/quadrature';
import { AssembledSystem } from '../assembly/assembled-system';
import { frameElements } from '../assembly/frames/frame';
import type { Specimen } from '../specimen';
import type { Loading, System } from '../system';
import { refuse } from './settings';
import { finelySampled } from './sites';

/** Seven sections, one of them at midspan. */
const USUAL_DEGREE = 6;
const DEGREES = [2, 12];

/** A section whose run ends when a bar breaks or its shape is crushed. */
function breakable(
  law: SectionLaw,
  { bars = [] }: Section,
  limits: NonNullable<HybridOptions['ultimateStrains']>,
): SectionLaw {
  const { layered } = law;
  if (!layered) return law;
  const update: SectionLaw['update'] = (point) => {
    law.update(point);
    // A grillage finds its own stretching, and keeps it last in its state.
    const strains = [...point.strain, point.trial[point.at + law.stateSize - 1]];
    layered.fibres.forEach(({ material, map }, f) => {
      const [strain, isBar] = [dot(map, strains), f >= layered.fibres.length - bars.length];
      const limit = (isBar ? limits.bars : limits.compression) ?? Infinity;
      if ((isBar ? Math.abs(strain) : -strain) > limit)
        point.fault ??= `${isBar ? `a bar of ${quote(material)} breaks` : `${quote(material)} is crushed`} in the next step, at its ultimate strain of ${formatNumber(limit)}`;
    });
  };
  return Object.assign(Object.create(law), { update });
}

/**
 * The hybrid stress model of a frame (Pereira 1993): the forces along each member balance its loads exactly, and its
 * flexibility is summed over Lobatto sections. The strains of those sections are unknowns here, as the weights of modes
 * that move neither end. Their equations are the member's equilibrium, so no iteration is nested inside another.
 */
export function forceBasedFrame(specimen: Specimen, loadings: readonly Loading[]): System {
  const { degree = USUAL_DEGREE, ultimateStrains, ...others } = hybridOptions(specimen.model);
  for (const [key, value] of Object.entries(others))
    if (value !== undefined) refuse(key, 'is not for frames. Remove it.');
  if (degree < DEGREES[0] || degree > DEGREES[1])
    refuse('degree', `a member has one section more than this. Use ${DEGREES.join(' to ')}.`);
  const fine = finelySampled(specimen, gaussLine(degree + 3));
  const adapt = (law: SectionLaw, section: Section): SectionLaw =>
    ultimateStrains ? breakable(law, section, ultimateStrains) : law;
  return new AssembledSystem(fine, frameElements(fine, { sections: degree + 1, adapt }), loadings);
}
