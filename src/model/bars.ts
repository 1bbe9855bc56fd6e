import type { Line } from './geometry';
import { isPlastic } from './laws/plasticity';
import { linesOf, planePath } from './lines';
import type { Model } from './model';
import type { Place } from './place';
import type { Problem } from './problem';
import { spaceOf } from './spaces';
import { quote } from './wording';

/** Those whose discretisation goes through `withBars`. */
const REINFORCED_METHODS: readonly string[] = ['fem', 'efg', 'spim'];

/** Whether lines are reinforcing bars in this space. */
export const takesBars = (model: Pick<Model, 'space'>): boolean => spaceOf(model).kind === 'continuum';

/** The bar that a place names, if it names one. */
export function barAt(model: Model, place: Place): Line | undefined {
  const name = typeof place === 'string' ? place : place.group;
  return takesBars(model) ? linesOf(model.geometry).find((line) => line.name === name) : undefined;
}

/** The index of a bar's section, or −1. */
export const sectionOfBar = (model: Model, line: Line): number =>
  model.sections.findLastIndex(({ on }) => barAt(model, on) === line);

export function* faultyBars(model: Model): Generator<Problem> {
  if (!takesBars(model)) return;
  if (linesOf(model.geometry).length && !REINFORCED_METHODS.includes(model.method.type))
    yield {
      path: ['method', 'type'],
      message: 'this method takes no reinforcing bars. Use "fem", or remove the lines.',
    };
  for (const [i, line] of linesOf(model.geometry).entries()) {
    const message = `the bar ${quote(line.name)} has no material. Add a section on it, with an area.`;
    if (sectionOfBar(model, line) < 0) yield { path: ['geometry', 'lines', i], message, at: planePath(line)[0] };
  }
  for (const [s, { on, area, material }] of model.sections.entries()) {
    const line = barAt(model, on);
    const law = model.materials[material];
    if (!line && area !== undefined)
      yield { path: ['sections', s, 'area'], message: 'only a section on a line has an area. Remove it.' };
    if (!line) continue;
    if (area === undefined)
      yield { path: ['sections', s], message: `the bar ${quote(line.name)} needs an "area".`, at: planePath(line)[0] };
    if (law && law.law !== 'elastic' && !isPlastic(law)) {
      const message = `a bar is elastic or plastic, and ${quote(material)} has the law ${quote(law.law)}. Choose a steel.`;
      yield { path: ['sections', s, 'material'], message, at: planePath(line)[0] };
    } else if (law && isPlastic(law) && law.hardening?.type === 'fracture-energy') {
      const message = `a bonded bar has no band of its own, so ${quote(material)} cannot soften by a fracture energy.`;
      yield { path: ['sections', s, 'material'], message, at: planePath(line)[0] };
    }
  }
  for (const key of ['supports', 'loads', 'monitors'] as const) {
    for (const [i, item] of model[key].entries()) {
      const line = barAt(model, item.on);
      const strain = 'initialStrain' in item ? item.initialStrain : undefined;
      if (!line || typeof strain === 'number') continue;
      const message = `${quote(line.name)} is a bar, which takes only an initial strain of one number. Use a point or a segment of the body.`;
      yield { path: [key, i, 'on'], message, at: planePath(line)[0] };
    }
  }
}
