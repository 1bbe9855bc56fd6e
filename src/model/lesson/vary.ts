import { FormulaError, parseFormula } from '../formula';
import type { Model } from '../model';
import { isRecord } from '../parameter';
import { parseModel } from '../parse';
import { InputError } from '../problem';
import { quote } from '../wording';
import type { Changes } from './lesson';
import { readParameter, writeParameter } from './paths';

/** Keys that no result depends on. */
export const NOTES: readonly string[] = ['lesson', 'experiment'] satisfies (keyof Model)[];

/** Whether a result of one is a result of the other. Models share what an edit has not touched. */
export const isSameProblem = (a: Model, b: Model): boolean =>
  a === b ||
  ([...Object.keys(a), ...Object.keys(b)] as (keyof Model)[]).every((key) => NOTES.includes(key) || a[key] === b[key]);

function evaluated(value: unknown, x: number): unknown {
  if (Array.isArray(value)) return value.map((item) => evaluated(item, x));
  if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, evaluated(item, x)]));
  if (typeof value !== 'string' || !value.startsWith('=')) return value;
  try {
    return Number(parseFormula(value.slice(1))(x, 0, 0).toPrecision(12));
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    throw new InputError(['lesson', 'sliders'], `the formula ${quote(value)} cannot be read: ${error.message}`);
  }
}

/** Not a key of the model, but varied like one: it multiplies every element size, those of refinements too. */
export const MESH_SCALE = 'meshScale';

function scaleSizes(part: unknown, factor: number): unknown {
  if (Array.isArray(part)) return part.map((item) => scaleSizes(item, factor));
  if (!isRecord(part)) return part;
  const scaled = (key: string, value: unknown): unknown =>
    key === 'size' && typeof value === 'number' ? Number((value * factor).toPrecision(12)) : scaleSizes(value, factor);
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, scaled(key, value)]));
}

function scaleMesh(model: unknown, factor: unknown): unknown {
  if (typeof factor !== 'number' || readParameter(model, 'mesh.size') === undefined)
    throw new InputError([], `${MESH_SCALE} takes a number, and needs a model that gives mesh.size.`);
  return writeParameter(model, 'mesh', scaleSizes(readParameter(model, 'mesh'), factor));
}

/** The model with new values, and with whatever its sliders tie to them. A result that is no model is refused. */
export function vary(model: Model, changes: Changes): Model {
  let next: unknown = model;
  for (const [parameter, value] of Object.entries(changes)) {
    next = parameter === MESH_SCALE ? scaleMesh(next, value) : writeParameter(next, parameter, value);
    const tied = model.lesson?.sliders.find((slider) => slider.parameter === parameter)?.also;
    if (typeof value !== 'number' || !tied) continue;
    for (const [other, rule] of Object.entries(tied)) next = writeParameter(next, other, evaluated(rule, value));
  }
  const isKept = (key: string): boolean => Reflect.get(next as object, key) === Reflect.get(model, key);
  const parsed = Object.entries(parseModel(next));
  return Object.fromEntries(
    parsed.map(([key, part]) => [key, (isKept(key) && Reflect.get(model, key)) || part]),
  ) as Model;
}

/** The model of each of a lesson's variants. */
export function variantsOf(model: Model): Model[] {
  return (model.lesson?.variants ?? []).map(({ set }, i) => {
    try {
      return vary(model, set);
    } catch (error) {
      throw error instanceof InputError ? new InputError(['lesson', 'variants', i], error.message) : error;
    }
  });
}
