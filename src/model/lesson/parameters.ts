import { analysisSchema } from '../analysis';
import { loadSchema } from '../conditions';
import { describeSchema, type Field } from '../fields';
import { materialSchema, sectionSchema } from '../material';
import { meshingSchema } from '../mesh';
import { methodSchema, type Model } from '../model';
import { isRecord } from '../parameter';
import { formatPath, InputError, type Path } from '../problem';
import { unitLabel } from '../units';
import { quote } from '../wording';
import { readParameter } from './paths';
import { MESH_SCALE } from './vary';

/** Something that a slider or a sweep can vary. */
export interface Parameter {
  readonly path: string;
  readonly label: string;
  /** The part of the model that it is in. */
  readonly group: string;
  readonly unit: string;
  readonly value: unknown;
  /** Left out, it is a number. */
  readonly choices?: readonly string[];
}

/** The numbers and choices of a model that have labels. Any other value can still be varied by its path. */
export function parametersOf(model: Model): Parameter[] {
  function* walk(field: Field, value: unknown, path: Path, group: string, label = field.label): Generator<Parameter> {
    const own = { path: formatPath(path), label, group, value, unit: unitLabel(field.unit ?? 'none', model.units) };
    if (field.kind === 'number' && (typeof value === 'number' || own.path === 'mesh.size')) yield own;
    if (field.kind === 'choice') yield { ...own, choices: field.values };
    if (field.kind === 'variants' && isRecord(value))
      yield* walk(field.variants[String(value[field.key])], value, path, group);
    if (field.kind === 'object' && isRecord(value))
      for (const [key, part] of Object.entries(field.fields)) yield* walk(part, value[key], [...path, key], group);
    if (field.kind === 'list' && Array.isArray(value))
      for (const [i, item] of value.entries())
        yield* walk(field.item, item, [...path, i], `${group}, ${path.at(-1)} ${i + 1}`);
    if (field.kind === 'tuple' && Array.isArray(value) && field.items[0].kind === 'number')
      for (const [i, item] of value.entries())
        yield* walk(
          { ...field.items[0], unit: field.unit },
          item,
          [...path, i],
          group,
          `${label} ${'xyz'[i] ?? i + 1}`,
        );
  }
  const isDrawn = !model.mesh.nodes;
  const parts = [
    ...Object.entries(model.materials).map(([name, law]) => [materialSchema, law, ['materials', name], name] as const),
    ...(isDrawn ? [[meshingSchema, model.mesh, ['mesh'], 'Mesh'] as const] : []),
    [methodSchema, model.method, ['method'], 'Method'] as const,
    [analysisSchema, model.analysis, ['analysis'], 'Analysis'] as const,
    ...model.sections.map((section, i) => [sectionSchema, section, ['sections', i], `Section ${i + 1}`] as const),
    ...model.loads.map((load, i) => [loadSchema, load, ['loads', i], load.name ?? `Load ${i + 1}`] as const),
  ];
  const all = parts.flatMap(([schema, value, path, group]) => [...walk(describeSchema(schema), value, path, group)]);
  if (isDrawn && model.mesh.size) all.push({ path: MESH_SCALE, label: 'All element sizes ×', group: 'Mesh', unit: '', value: 1 }); // prettier-ignore
  for (const { parameter: path, label, unit = '' } of model.lesson?.sliders ?? [])
    if (!all.some((known) => known.path === path)) all.push({ path, label, unit, group: 'Lesson', value: readParameter(model, path) }); // prettier-ignore
  return all;
}

const MOST_VALUES = 100;

/** A list such as "0.05, 0.1, 0.2", "tri3 quad4" or "2:4:5", which is five numbers from 2 to 4. */
export function parseValues(text: string): (number | string | boolean)[] {
  const refuse = (message: string): never => {
    throw new InputError([], message);
  };
  // With blanks or semicolons between the values, a comma inside one is a decimal comma.
  const words = text.trim().replaceAll('−', '-').split(/[\s;]/.test(text.trim()) ? /,?[\s;]+/ : ',').filter(Boolean); // prettier-ignore
  const values = words.flatMap((word): (number | string | boolean)[] => {
    if (/^\p{L}/u.test(word)) return [word === 'true' || (word !== 'false' && word)];
    if (/^0\d/.test(word)) refuse(`${quote(text)} seems to have a decimal comma. Put blanks between the values.`);
    const numbers = word.split(':').map((part) => (part ? Number(part.replace(',', '.')) : NaN));
    const [from, to, count] = numbers;
    if (numbers.length === 1 && Number.isFinite(from)) return [from];
    if (numbers.length !== 3 || !Number.isFinite(from + to) || !Number.isInteger(count) || count < 2)
      refuse(`${quote(word)} is not a number, a name, or a range such as 2:4:5, which is five numbers from 2 to 4.`);
    const length = Math.min(count, MOST_VALUES + 1);
    return Array.from({ length }, (_, i) => Number((from + ((to - from) * i) / (count - 1)).toPrecision(12)));
  });
  if (!values.length || values.length > MOST_VALUES) refuse(`Give from 1 to ${MOST_VALUES} values.`);
  return values;
}
