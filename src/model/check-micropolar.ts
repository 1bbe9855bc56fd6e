import { barAt } from './bars';
import { analysisOf, isLarge } from './defaults';
import { MICROPOLAR_LAWS } from './laws/micropolar';
import { hasOwnAxes } from './laws/orthotropy';
import type { Model } from './model';
import type { Path, Problem } from './problem';
import { MOTIONS, spaceOf } from './spaces';
import { listOf, quote } from './wording';

const METHODS = ['fem', 'efg', 'spim'];

/** What a micropolar continuum, ties between nodes and the analysis of localisation cannot go with. */
export function* unusableMicropolar(model: Model): Generator<Problem> {
  const { method, ties = [] } = model;
  const { kind, unknowns, isMicropolar } = spaceOf(model);
  const analysis = analysisOf(model);
  const needs: [boolean | undefined, Path, string][] = [
    [isMicropolar, ['space'], 'a micropolar continuum'],
    [ties.length > 0, ['ties'], 'a tie'],
    [analysis.type === 'static' && analysis.localisation, ['analysis', 'localisation'], 'the indicator'],
  ];
  for (const [isAsked, path, what] of needs) {
    if (!isAsked) continue;
    if (!METHODS.includes(method.type))
      yield { path, message: `${what} needs the method ${listOf(METHODS.map(quote))}, and not ${quote(method.type)}.` };
    else if (method.type === 'fem' && method.fem?.equilibriumDegree !== undefined)
      yield { path, message: `${what} needs displacement elements. Remove "equilibriumDegree".` };
    else if (kind !== 'continuum')
      yield { path, message: `${what} is for a continuum, and this is a ${kind}. Remove it.` };
    else if (analysis.type === 'linear' && (analysis.adapt ?? analysis.estimator))
      yield {
        path,
        message: `the error is not estimated with ${what}. Remove "${analysis.adapt ? 'adapt' : 'estimator'}".`,
      };
  }
  for (const [i, tie] of ties.entries()) {
    const foreign = MOTIONS.find((motion) => tie[motion] && !unknowns.includes(motion));
    if (foreign)
      yield { path: ['ties', i, foreign], message: `a model in ${quote(model.space)} has no ${foreign}. Remove it.` };
  }
  if (!isMicropolar) return;

  for (const name of new Set(model.sections.flatMap(({ on, material }) => (barAt(model, on) ? [] : material)))) {
    const law = Object.hasOwn(model.materials, name) ? model.materials[name] : undefined;
    const path = ['materials', name];
    if (law && !MICROPOLAR_LAWS.includes(law.law))
      yield { path, message: `${quote(law.law)} has no micropolar form. Use ${listOf(MICROPOLAR_LAWS.map(quote))}.` };
    else if (hasOwnAxes(law))
      yield { path: [...path, 'orthotropic'], message: 'a micropolar material is isotropic. Remove it.' };
    else if (law && !('micropolar' in law && law.micropolar))
      yield { path, message: 'a micropolar space needs its constants. Give it "micropolar", with a length "Lb".' };
  }
  if (analysis.type === 'modal' || analysis.type === 'transient')
    yield {
      path: ['analysis', 'type'],
      message: 'a micropolar continuum has no inertia of rotation here, and so no dynamics.',
    };
  else if (isLarge(model) || analysis.type === 'buckling' || (analysis.type === 'static' && analysis.imperfection))
    yield { path: ['analysis'], message: 'a micropolar continuum is for small displacements, and cannot buckle.' };
}
