import { basename } from 'node:path';
import { startRun } from '../../src/core/analysis/run';
import type { Frame } from '../../src/core/results/frame';
import { describeSchema, initialValue, variantValue, type Field } from '../../src/model/fields';
import { materialSchema } from '../../src/model/material';
import { METHOD_LABELS, modelSchema, type Model } from '../../src/model/model';
import { isRecord } from '../../src/model/parameter';
import { parseModel } from '../../src/model/parse';
import { formatPath, formatProblem, type Path } from '../../src/model/problem';
import { quote } from '../../src/model/wording';
import { mutateJson, oddNumber, put } from './mutate';
import { checkWording, Dice, type Case } from './trial';

type Document = Record<string, unknown> & Partial<Pick<Model, 'mesh' | 'method'>>;

const FILES = import.meta.glob<Document>('../../public/examples/*.json', { eager: true, import: 'default' });
export const GALLERY = Object.fromEntries(
  Object.entries(FILES).map(([file, model]) => [basename(file, '.json'), model]),
);

const MODEL = describeSchema(modelSchema);
const MATERIAL = describeSchema(materialSchema);
const FIRST_STEPS = 4;

/** An example without its lesson, on a mesh so coarse that its first steps take a moment. */
export function coarsened(example: Document): Document {
  const model = structuredClone({ ...example, lesson: undefined, experiment: undefined });
  for (const part of [model.mesh, ...(model.mesh?.refine ?? [])]) if (part?.size) part.size *= 2.5;
  return JSON.parse(JSON.stringify(model));
}

interface Slot {
  readonly holder: object;
  readonly key: string;
  readonly field: Field;
  readonly path: Path;
}

/** Every key that the objects of a model have, or could have. */
function* slotsOf(value: unknown, given: Field, path: Path): Generator<Slot> {
  const field = given.kind === 'variants' && isRecord(value) ? given.variants[String(value[given.key])] : given;
  if (field?.kind === 'list' && Array.isArray(value))
    for (const [i, item] of value.entries()) yield* slotsOf(item, field.item, [...path, i]);
  if (field?.kind !== 'object' || !isRecord(value)) return;
  for (const [key, part] of Object.entries(field.fields)) {
    const holder = value[key];
    if (key === 'materials' && isRecord(holder)) {
      for (const name of Object.keys(holder)) {
        yield { holder, key: name, field: MATERIAL, path: [key, name] };
        yield* slotsOf(holder[name], MATERIAL, [key, name]);
      }
    } else if (!['lesson', 'experiment', 'title', 'nodes', 'blocks', 'file'].includes(key)) {
      yield { holder: value, key, field: part, path: [...path, key] };
      yield* slotsOf(holder, part, [...path, key]);
    }
  }
}

/** Gives an option, set or not, a value that its form would take. */
function chooseOption(model: Document, dice: Dice): string {
  const { type = 'fem' } = model.method ?? {};
  const slots = [...slotsOf(model, MODEL, [])].filter(
    ({ path: [top, key = type] }) => top !== 'method' || key === type,
  );
  const like = (test: (slot: Slot) => boolean): unknown[] =>
    slots.filter(test).flatMap(({ holder, key }) => Reflect.get(holder, key) ?? []);
  const places = like(({ field }) => field.kind === 'place');
  const valueOf = (field: Field, old?: unknown): unknown => {
    const usual = initialValue(field, 'N-mm', old);
    switch (field.kind) {
      case 'number': {
        const bounds = (field.range.match(/-?[\d.e]+/g) ?? []).map(Number).filter((bound) => Math.abs(bound) < 16);
        const start = typeof usual === 'number' ? usual : dice.pick([1, 2, 3, 0.3]);
        return dice.pick([start, start, ...bounds, oddNumber(start, dice)]);
      }
      case 'boolean':
        return dice.chance(0.7);
      case 'choice':
        return dice.pick(field.values);
      case 'place':
        return dice.pick(places);
      case 'text':
        return dice.pick([...like((slot) => slot.key === 'name' || slot.key === 'material'), 'constructor']);
      case 'tuple':
        return field.items.filter(({ optional }) => !optional).map((item) => valueOf(item));
      case 'list':
        return [...(Array.isArray(old) ? old : []), valueOf(field.item)];
      case 'variants': {
        const variant = dice.pick(Object.keys(field.variants));
        const own = variantValue(field, variant, 'N-mm', old);
        return { [field.key]: variant, ...(valueOf(field.variants[variant], own) as object) };
      }
      case 'object': {
        const chosen = field.oneOf && dice.pick(field.oneOf);
        const entries = Object.entries(field.fields).map(([key, part]) => {
          const kept = field.oneOf?.includes(key) ? undefined : (usual as Record<string, unknown>)[key];
          const isWanted = key === chosen || (kept === undefined && !part.optional);
          return [key, isWanted || (!field.oneOf && dice.chance(0.12)) ? valueOf(part) : kept];
        });
        return Object.fromEntries(entries);
      }
    }
  };
  const favoured = dice.pick(['method', 'method', 'analysis', 'materials', '', '', '']);
  const few = slots.filter(({ path }) => path[0] === favoured && (favoured !== 'method' || path.length > 1));
  const { holder, key, field, path } = dice.pick(few.length ? few : slots);
  const value = valueOf(field, Reflect.get(holder, key));
  put(holder, key, value === undefined ? value : JSON.parse(JSON.stringify(value)));
  return `${formatPath(path)} = ${JSON.stringify(value)}`;
}

function checkFinite(what: string, values: Iterable<number>): void {
  for (const value of values) if (!Number.isFinite(value)) throw new Error(`${what} holds ${quote(value)}`);
}

/** Solves a few steps. Each holds only numbers, unless the run stops at it. */
export function solveFirstSteps(model: Model): void {
  const run = startRun(model);
  run.header.warnings.map(formatProblem).forEach(checkWording);
  let fields: Frame['fields'] = {};
  for (let count = 0; count < FIRST_STEPS; count++) {
    const { done, value } = run.steps.next();
    if (!done || value.status === 'finished')
      for (const [name, field] of Object.entries(fields)) checkFinite(`the field ${name}`, field);
    if (done) return [value.reason ?? [], value.warnings].flat().map(formatProblem).forEach(checkWording);
    const { load, displacement, work, dissipation, factor, monitors } = value;
    checkFinite(`step ${value.step}`, [load, displacement, work, dissipation, factor, ...monitors]);
    fields = run.frame().fields;
  }
}

/** An example of the gallery, by any method, with a few things changed. */
function spoiltModel(seed: number, examples = Object.keys(GALLERY)): { description: string; model: Document } {
  const dice = new Dice(seed);
  const file = dice.pick(examples);
  const model = coarsened(GALLERY[file]);
  const type = dice.chance(0.3) ? (model.method?.type ?? 'fem') : dice.pick(Object.keys(METHOD_LABELS));
  put(model, 'method', { ...model.method, type });
  const changes = Array.from({ length: dice.pick([1, 1, 2, 2, 3]) }, () => dice.chance(0.5))
    .sort((a, b) => Number(b) - Number(a))
    .map((isOption) => (isOption ? chooseOption(model, dice) : mutateJson(model, dice)));
  return { description: `${file} by ${type}, ${changes.join('; ')}`, model };
}

export function modelCase(seed: number, examples?: string[]): Case {
  const { description, model } = spoiltModel(seed, examples);
  return { description, attempt: () => solveFirstSteps(parseModel(JSON.parse(JSON.stringify(model)))) };
}
