import { expect, test } from 'vitest';
import { analysisSchema } from './analysis';
import { loadSchema, supportSchema } from './conditions';
import { massesSchema } from './dynamics';
import { experimentSchema } from './experiment';
import { describeSchema } from './fields';
import { lessonSchema } from './lesson/lesson';
import { materialSchema, sectionSchema } from './material';
import { meshingSchema } from './mesh';
import { methodSchema, settingsSchema } from './model';
import { monitorSchema } from './monitor';
import { tieSchema } from './ties';
import { unitLabel } from './units';
import { listOf } from './wording';

const PARTS = {
  'Top level': settingsSchema,
  '`materials`': materialSchema,
  '`sections`': sectionSchema,
  '`supports`': supportSchema,
  '`loads`': loadSchema,
  '`ties`': tieSchema,
  '`masses`': massesSchema,
  '`monitors`': monitorSchema,
  '`mesh`': meshingSchema,
  '`method`': methodSchema,
  '`analysis`': analysisSchema,
  '`experiment`': experimentSchema,
  '`lesson`': lessonSchema,
};

const code = (value) => `\`${JSON.stringify(value)}\``;

function valuesOf(field) {
  if (field.kind === 'choice') return field.values.map(code).join(', ');
  if (field.kind === 'number') {
    const kind = field.formula ? 'number or formula' : field.isWhole ? 'whole number' : 'number';
    return `${kind} ${field.range}`.trim();
  }
  if (field.kind === 'tuple') return `[${field.items.map(valuesOf).join(', ')}]`;
  if (field.kind === 'list') return `list, ${field.item.kind === 'object' ? '' : 'each '}${valuesOf(field.item)}`;
  return { variants: 'see below', object: 'see below' }[field.kind] ?? field.kind;
}

function rowOf([key, part]) {
  const fallback = part.default !== undefined ? code(part.default) : part.optional ? '' : 'required';
  const meaning = [part.label && `${part.label}.`, part.help].filter(Boolean).join(' ');
  return `| \`${key}\` | ${valuesOf(part)} | ${unitLabel(part.unit ?? part.item?.unit ?? 'none', 'N-mm')} | ${fallback} | ${meaning} |`;
}

function textOf({ help, oneOf }, rows) {
  const table = ['| Key | Values | Unit | Default | Meaning |', '|---|---|---|---|---|', ...rows].join('\n');
  const choice = oneOf && `Give one of ${oneOf.map((key) => `\`${key}\``).join(', ')}.`;
  return [help, choice, rows.length && table].filter(Boolean).join('\n\n');
}

const rowsOf = ({ fields }) => Object.entries(fields).map(rowOf);
const nestedIn = ({ fields }, given) =>
  Object.entries(fields).flatMap(([key, part]) => tablesOf(`\`${key}\``, part, given));

/** The keys that all variants share come once. A variant that is like an earlier one refers to it. */
function tablesOfVariants(title, { key, variants }, given) {
  const all = Object.entries(variants);
  const shared = rowsOf(all[0][1]).filter((row) => all.every(([, variant]) => rowsOf(variant).includes(row)));
  const isCommon = (row) => shared.length < Math.min(...all.map(([, { fields }]) => Object.keys(fields).length)) && shared.includes(row); // prettier-ignore
  const repeated = new Map();
  const own = all.flatMap(([name, variant]) => {
    const text = textOf(variant, rowsOf(variant).filter((row) => !isCommon(row))); // prettier-ignore
    const where = given.get(`${name} ${text}`);
    if (where) repeated.set(where, [...(repeated.get(where) ?? []), code(name)]);
    else given.set(`${name} ${text}`, title);
    return where ? [] : [`### ${title}, \`${key}\`: ${code(name)}\n\n${text}`.trim(), ...nestedIn(variant, given)];
  });
  const common = shared.filter(isCommon);
  const heading = [
    common.length && textOf({ help: `Every \`${key}\` has these keys.` }, common),
    ...[...repeated].map(([where, names]) => `Its \`${key}\` may be ${listOf(names)}, with the keys of ${where}.`),
  ].filter(Boolean);
  const text = `### ${title}\n\n${heading.join('\n\n')}`;
  const isNew = heading.length && !given.has(text) && (own.length || common.length || !repeated.has(title));
  given.set(text, title);
  return isNew ? [text, ...own] : own;
}

/** A table for an object, and after it those of the objects in it. One that has been given already is left out. */
function tablesOf(title, field, given) {
  if (field.kind === 'list') return tablesOf(title, field.item, given);
  if (field.kind === 'variants') return tablesOfVariants(title, field, given);
  if (field.kind !== 'object') return [];
  const text = `### ${title}\n\n${textOf(field, rowsOf(field))}`;
  if (given.has(text)) return [];
  given.set(text, title);
  return [text, ...nestedIn(field, given)];
}

test('docs/reference.md matches the schemas; "npm run reference" rewrites it', async () => {
  const given = new Map();
  const sections = Object.entries(PARTS).flatMap(([title, schema]) => [
    `## ${title}`,
    ...tablesOf(title, describeSchema(schema), given),
  ]);
  const introduction =
    '# Parameter reference\n\nMade from the schemas by `npm run reference`. Units are those of `"N-mm"`. [The model file](model.md) explains places and geometry.';
  const text = [introduction, ...sections].join('\n\n').replace(/^## (.*)\n\n### \1\n/gm, '## $1\n');
  await expect(`${text}\n`).toMatchFileSnapshot('../../docs/reference.md');
});
