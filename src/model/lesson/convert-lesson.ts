import { unitOfReading } from '../columns';
import { convertUnits } from '../convert-units';
import { differences } from '../differences';
import type { Model } from '../model';
import { isRecord } from '../parameter';
import { convert, unitLabel, type Dimension, type UnitSystem } from '../units';
import { checkLesson } from './check-lesson';
import type { Plot, Reading, Slider } from './lesson';
import { readParameter } from './paths';
import { variantsOf, vary } from './vary';

const LABELLED: Dimension[] = ['length', 'force', 'stress', 'forcePerLength', 'energy'];

const tidy = (value: number): number => Number(value.toPrecision(12));
const ratio = (after: unknown, before: unknown): number => tidy(Number(after) / Number(before)) || 1;

/** A formula that takes its arguments in new units, each so many times the old number. */
const rescaled = (formula: string, factors: Record<string, number>): string =>
  formula.replace(/\b[xy]\b/g, (name) => ((factors[name] ?? 1) === 1 ? name : `(${name}/${factors[name]})`));

/**
 * The same problem and lesson in other units. What a slider or a variant changes is converted by converting the model
 * that it gives. The lesson's text and its plot stay in the units that they name.
 */
export function convertWithLesson(model: Model, units: UnitSystem): Model {
  const { lesson } = model;
  const next = convertUnits(model, units);
  // What does not fit the model has no unit to go by.
  if (!lesson || !checkLesson(model).next().done) return { ...next, ...(lesson && { lesson: { ...lesson, sliders: [], variants: [], references: [], plot: undefined, view: undefined } }) }; // prettier-ignore

  const factorOf = (of: string): number => convert(1, unitOfReading(model, of), model.units, units);
  const reading = ({ at }: Reading): Reading['at'] =>
    typeof at === 'string' ? at : { ...at, reaches: tidy(at.reaches * factorOf(at.of)) };

  const slider = (old: Slider): Slider => {
    const { parameter, min, max, step, unit, also } = old;
    const before = vary(model, { [parameter]: max || min });
    const after = convertUnits(before, units);
    const x = ratio(readParameter(after, parameter), max || min);
    const tie = (rule: unknown, was: unknown, is: unknown): unknown => {
      const part = (key: string | number): unknown =>
        tie(...([rule, was, is].map((whole) => Reflect.get(Object(whole), key)) as [unknown, unknown, unknown]));
      if (Array.isArray(rule)) return rule.map((_, i) => part(i));
      if (isRecord(rule)) return Object.fromEntries(Object.keys(rule).map((key) => [key, part(key)]));
      return typeof rule === 'string' && rule.startsWith('=')
        ? `=${ratio(is, was)}*(${rescaled(rule.slice(1), { x })})`
        : (is ?? rule);
    };
    const ties = Object.entries(also ?? {}).map(([path, rule]) => [path, tie(rule, readParameter(before, path), readParameter(after, path))]); // prettier-ignore
    const dimension = LABELLED.find((each) => unitLabel(each, model.units) === unit);
    return {
      ...old,
      ...{
        min: tidy(x * min),
        max: tidy(x * max),
        step: step && tidy(x * step),
        also: also && Object.fromEntries(ties),
      },
      unit: dimension ? unitLabel(dimension, units) : unit,
    };
  };

  const plot = (old: Plot): Plot => {
    const [x, y] = [old.x, old.y].map(({ parameter, of }) =>
      parameter ? ratio(readParameter(next, parameter), readParameter(model, parameter)) : factorOf(of),
    );
    const axis = (name: 'x' | 'y'): Plot['x'] => ({ ...old[name], at: reading(old[name]), formula: rescaled(String(old[name].formula ?? name), { x, y }) }); // prettier-ignore
    return { ...old, x: axis('x'), y: axis('y') };
  };

  const varied = variantsOf(model).map((each) => differences([next, convertUnits(each, units)]));
  const { view } = lesson;
  return {
    ...next,
    lesson: {
      ...lesson,
      sliders: lesson.sliders.map(slider),
      variants: lesson.variants.map((old, i) => ({ ...old, set: Object.fromEntries(varied[i].map(({ path, values }) => [path, values[1] ?? null])) })), // prettier-ignore
      references: lesson.references.map((old) => ({
        ...old,
        at: reading(old),
        value: tidy(old.value * factorOf(old.of)),
      })),
      plot: lesson.plot && plot(lesson.plot),
      view: view && { ...view, box: undefined, range: Array.isArray(view.range) ? undefined : view.range },
    },
  };
}
