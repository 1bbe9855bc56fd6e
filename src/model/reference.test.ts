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
  if (field.kind === 'number')
    return [field.formula ? 'number or formula' : 'number', field.range].filter(Boolean).join(' ');
  if (field.kind === 'tuple') return `[${field.items.map(valuesOf).join(', ')}]`;
  return { variants: 'see below', object: 'see below', list: 'list' }[field.kind] ?? field.kind;
}

/** A table for an object, and after it those of the objects in it. One that has been given already is left out. */
function tablesOf(title, field, given) {
  if (field.kind === 'list') return tablesOf(title, field.item, given);
  if (field.kind === 'variants') {
    return Object.entries(field.variants).flatMap(([key, variant]) =>
      tablesOf(`${title}, \`${field.key}\`: ${code(key)}`, variant, given),
    );
  }
  if (field.kind !== 'object') return [];
  const parts = Object.entries(field.fields);
  const rows = parts.map(([key, part]) => {
    const fallback = part.default !== undefined ? code(part.default) : part.optional ? '' : 'required';
    const meaning = [part.label && `${part.label}.`, part.help].filter(Boolean).join(' ');
    return `| \`${key}\` | ${valuesOf(part)} | ${unitLabel(part.unit ?? 'none', 'N-mm')} | ${fallback} | ${meaning} |`;
  });
  const table = rows.length
    ? ['| Key | Values | Unit | Default | Meaning |', '|---|---|---|---|---|', ...rows].join('\n')
    : '';
  const text = [field.help, field.oneOf && `Give one of ${field.oneOf.map((key) => `\`${key}\``).join(', ')}.`, table]
    .filter(Boolean)
    .join('\n\n');
  if (given.has(text)) return [];
  given.add(text);
  return [`### ${title}\n\n${text}`, ...parts.flatMap(([key, part]) => tablesOf(`\`${key}\``, part, given))];
}

test('docs/reference.md matches the schemas; "npm run reference" rewrites it', async () => {
  const given = new Set();
  const sections = Object.entries(PARTS).flatMap(([title, schema]) => [
    `## ${title}`,
    ...tablesOf(title, describeSchema(schema), given),
  ]);
  const introduction =
    '# Parameter reference\n\nMade from the schemas by `npm run reference`. Units are those of `"N-mm"`. [The model file](model.md) explains places and geometry.';
  const text = [introduction, ...sections].join('\n\n').replace(/^## (.*)\n\n### \1\n/gm, '## $1\n');
  await expect(`${text}\n`).toMatchFileSnapshot('../../docs/reference.md');
});
