import {
  formulationOf,
  hybridOptions,
  inelasticMaterials,
  isInelastic,
  isNodal,
  theoryOf,
} from '../../../model/hybrid';
import type { BasisName, Formulation } from '../../../model/hybrid-options';
import { analysisOf, isLarge } from '../../../model/defaults';
import { isPlastic } from '../../../model/laws/plasticity';
import type { Model } from '../../../model/model';
import { InputError } from '../../../model/problem';
import { spaceOf } from '../../../model/spaces';
import { quote } from '../../../model/wording';
import { createMaterial } from '../../materials';
import type { Specimen } from '../specimen';
import { FAMILIES, type Degrees } from './bases';

export function refuse(key: string | undefined, message: string): never {
  throw new InputError(key ? ['method', 'hybrid', key] : ['method', 'hybrid'], message);
}

/** What the options come to, with the defaults filled in. */
export interface Settings {
  readonly formulation: Formulation;
  readonly basis: BasisName;
  readonly degrees: Degrees;
}

export const isEquilibrated = (formulation: Formulation): boolean =>
  formulation === 'hybrid-stress' || formulation === 'trefftz';

/** The analyses, laws and options that do not go together. */
export function checkCombination(model: Model): void {
  const [options, formulation, theory] = [hybridOptions(model), formulationOf(model), theoryOf(model)];
  const { basis = 'legendre' } = options;
  const { kind, continuum, breadth, dimension } = spaceOf(model);
  const analysis = analysisOf(model);
  if (isLarge(model) || (analysis.type !== 'linear' && analysis.type !== 'static'))
    throw new InputError(
      ['method', 'type'],
      `stress-based elements have no ${isLarge(model) ? 'large displacements' : analysis.type === 'buckling' ? 'geometric stiffness' : 'mass'}. Use "fem".`,
    );
  if (analysis.type === 'linear' && analysis.estimator)
    throw new InputError(
      ['analysis', 'estimator'],
      'is for finite elements. Remove it, and raise the degree to see the error.',
    );
  if (kind === 'frame') return;
  if (options.ultimateStrains) refuse('ultimateStrains', 'is for frames. Remove it.');
  if (model.masses?.length && model.loads.some(({ gravity }) => gravity))
    throw new InputError(['masses'], 'stress-based elements do not weigh point masses. Give their weight as a force.');
  const isPlane = kind === 'continuum' && breadth === 'thickness';
  if (!isPlane && (isNodal(model) || isEquilibrated(formulation) || options.enrichment))
    refuse(
      options.formulation ? 'formulation' : 'enrichment',
      `is for plane stress and plane strain, and not for ${quote(model.space)}. Remove it.`,
    );
  for (const key of ['theory', 'order'] as const)
    if (options[key] !== undefined && (key === 'theory' ? model.space !== 'solid' : !theory))
      refuse(key, `is for ${key === 'order' ? 'plates and ' : ''}extruded solids. Remove it.`);
  if (isNodal(model)) {
    for (const key of ['basis', 'degree', 'domainDegree', 'sideDegree', 'solution', 'yieldControl'] as const)
      if (options[key] !== undefined)
        refuse(key, 'is not for the nodal formulations, which take an "enrichment". Remove it.');
  } else if (options.enrichment) refuse('enrichment', 'is for the nodal formulations. Choose one, or remove it.');
  if (isEquilibrated(formulation) && basis !== 'legendre' && basis !== 'trigonometric')
    refuse(
      'basis',
      `no stresses that balance by themselves can be made of ${quote(basis)}. Use "legendre" or "trigonometric".`,
    );
  if (isEquilibrated(formulation) && options.domainDegree !== undefined)
    refuse('domainDegree', `${quote(formulation)} does not approximate the displacement inside an element. Remove it.`);
  if (theory && formulation !== 'hybrid-mixed')
    refuse('formulation', `a ${theory} of higher order is "hybrid-mixed". Remove it.`);
  if (options.damageEstimate && kind !== 'continuum')
    refuse('damageEstimate', 'needs the stresses of a continuum. Remove it.');
  if (options.damageEstimate && options.damageEstimate.rupture < options.damageEstimate.elasticLimit)
    refuse('damageEstimate', 'has a rupture stress below its elastic limit.');
  if (options.solution === 'full' && (isInelastic(model) || formulation !== 'hybrid-mixed'))
    refuse('solution', 'the full system is that of elastic "hybrid-mixed" elements. Use "condensed".');
  if (!isInelastic(model)) return;

  if (theory)
    refuse(
      options.theory ? 'theory' : 'order',
      `a ${theory} of higher order is elastic. Remove it, or use a linear analysis.`,
    );
  if (!isNodal(model) && formulation !== 'hybrid-mixed')
    refuse('formulation', `${quote(formulation)} is elastic. Use "hybrid-mixed", or a linear analysis.`);
  if (basis !== 'legendre' && !options.yieldControl)
    refuse('basis', `${quote(basis)} has no Gauss points of its own to control yield at. Give a "yieldControl".`);
  if (options.yieldControl && (dimension === 3 || breadth === 'ring'))
    refuse('yieldControl', 'is for membranes and slabs. Remove it.');
  for (const [name, parameters] of inelasticMaterials(model)) {
    const law = createMaterial(parameters, continuum);
    const path = ['materials', name];
    if (law.problem) throw new InputError([...path, ...law.problem.path], law.problem.message);
    if (law.crackBand || law.nonlocal)
      throw new InputError(
        path,
        `stress-based elements neither confine a crack to a band nor average round it. Use another method${isPlane ? ', or the law "comi-perego"' : ''}.`,
      );
    if (!isNodal(model) && !isPlastic(parameters))
      throw new InputError(
        path,
        `damage needs a nodal formulation, in plane stress or plane strain. ${isPlane ? 'Choose one' : 'Use "fem"'}.`,
      );
  }
}

const MOST_QUINTIC_BRICKS = 110;

function usualDegree({ model, mesh }: Specimen, formulation: Formulation, basis: BasisName): number {
  if (isEquilibrated(formulation)) return basis === 'trigonometric' ? 4 : formulation === 'trefftz' ? 12 : 7;
  if (basis !== 'legendre') return FAMILIES[basis].usual - (mesh.dimension === 3 ? 2 : 0);
  const cells = mesh.cells.length;
  if (theoryOf(model) === 'beam') return 6;
  if (theoryOf(model)) return 5;
  if (mesh.dimension === 3) return cells <= MOST_QUINTIC_BRICKS && !isInelastic(model) ? 5 : 3;
  if (isInelastic(model)) return cells <= 150 ? 4 : 3;
  if (model.space === 'plate') return cells <= 60 ? 6 : cells <= 400 ? 5 : 4;
  return cells <= 100 ? 7 : cells <= 400 ? 6 : cells <= 3000 ? 5 : 3;
}

/** The displacements that go with a degree of the stress, and the highest that leave the stresses as many terms. */
function companionsOf(
  formulation: Formulation,
  basis: BasisName,
  p: number,
): Record<'usual' | 'most', Omit<Degrees, 'stress'>> {
  const pair = (domain: number, side: number): Omit<Degrees, 'stress'> => ({ domain, side });
  if (isEquilibrated(formulation)) {
    if (basis === 'trigonometric') return { usual: pair(0, p), most: pair(0, p) };
    return formulation === 'trefftz'
      ? { usual: pair(0, Math.floor(p / 2) - 1), most: pair(0, Math.floor(p / 2)) }
      : { usual: pair(0, p - 3), most: pair(0, p) };
  }
  if (formulation === 'displacement') return { usual: pair(p, basis === 'legendre' ? p - 2 : p - 1), most: pair(p, p) };
  if (basis === 'walsh') return { usual: pair(p - 1, p), most: pair(p - 1, p + 1) };
  return { usual: pair(p - 1, p - 1), most: pair(basis === 'trigonometric' ? p : p - 1, p) };
}

/** Refuses degrees that cannot work, and names some that do. */
export function settingsOf(specimen: Specimen): Settings {
  const options = hybridOptions(specimen.model);
  const formulation = formulationOf(specimen.model);
  const { basis = 'legendre', degree: stress = usualDegree(specimen, formulation, basis) } = options;
  // Polynomials must hold a rigid rotation.
  const least = basis === 'legendre' ? 1 : 0;
  const highest = isEquilibrated(formulation) && basis === 'legendre' ? 20 : FAMILIES[basis].most;
  const works = (p: number): boolean => companionsOf(formulation, basis, p).usual.side >= least && p > least;
  const lowest = [1, 2, 3, 4].find(works) ?? 4;
  if (stress < lowest || stress > highest)
    refuse(
      'degree',
      `${stress} is too ${stress < lowest ? 'low' : 'high'} for this formulation and basis. Use ${lowest} to ${highest}.`,
    );
  const { usual, most } = companionsOf(formulation, basis, stress);
  // With sides of degree p − 1 an element has a spurious mode, along which the error of one corner travels through a grid.
  // Plastic flow and thin plates would lock with less, and so would low degrees.
  const { model } = specimen;
  const isPlain = formulation === 'hybrid-mixed' && basis === 'legendre' && model.space !== 'plate' && !theoryOf(model);
  const spare = Number(isPlain && stress >= 5 && !isInelastic(model));
  const degrees = {
    stress,
    domain: options.domainDegree ?? usual.domain - spare,
    side: options.sideDegree ?? usual.side - spare,
  };
  for (const field of isEquilibrated(formulation) ? (['side'] as const) : (['domain', 'side'] as const)) {
    const limit = formulation === 'displacement' && field === 'side' ? degrees.domain : most[field];
    const cause =
      degrees[field] > limit
        ? `is more than stresses of degree ${stress} can hold in place`
        : degrees[field] < least && 'cannot follow a rotation';
    if (cause) refuse(`${field}Degree`, `${degrees[field]} ${cause}. Use ${Math.min(limit, usual[field])}.`);
  }
  return { formulation, basis, degrees };
}
