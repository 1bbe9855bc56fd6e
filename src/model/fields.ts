import { z } from 'zod';
import { isRecord, parameterInfo, varying, type ParameterInfo } from './parameter';
import { placeSchema } from './place';
import { convert, type UnitSystem } from './units';

/** A schema as forms and reference tables see it. */
export type Field = ParameterInfo & FieldKind & { readonly optional: boolean; readonly default?: unknown };

type FieldKind =
  | { readonly kind: 'number'; readonly formula: boolean; readonly range: string; readonly isWhole?: boolean }
  | { readonly kind: 'text' | 'boolean' | 'place' }
  | { readonly kind: 'choice'; readonly values: readonly string[] }
  /** Where only some items are `shown`, the others are zero. */
  | { readonly kind: 'tuple'; readonly items: readonly Field[]; readonly shown?: readonly number[] }
  | { readonly kind: 'list'; readonly item: Field }
  | { readonly kind: 'object'; readonly fields: Readonly<Record<string, Field>> }
  | { readonly kind: 'variants'; readonly key: string; readonly variants: Readonly<Record<string, Field>> };

export function describeSchema(schema: z.core.$ZodType): Field {
  let info: ParameterInfo = { label: '' };
  let optional = false;
  let fallback: unknown;
  const layers: z.core.$ZodType[] = [];
  for (;;) {
    // Refining a schema clones it, and the clone remembers its parent.
    for (let own: z.core.$ZodType | undefined = schema; own; own = own._zod.parent) layers.unshift(own);
    if (schema instanceof z.ZodOptional) optional = true;
    else if (schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) fallback = schema.parse(undefined);
    else break;
    schema = schema.unwrap();
  }
  for (const layer of layers) info = { ...info, ...parameterInfo.get(layer) };
  return { ...info, ...kindOf(schema), optional, default: fallback };
}

function kindOf(schema: z.core.$ZodType): FieldKind {
  if (schema._zod.def === placeSchema.def) return { kind: 'place' };
  if (schema._zod.def === varying.def) return { kind: 'number', formula: true, range: '' };
  if (schema instanceof z.ZodNumber)
    return { kind: 'number', formula: false, range: rangeOf(schema), isWhole: schema.format === 'safeint' };
  if (schema instanceof z.ZodBoolean) return { kind: 'boolean' };
  if (schema instanceof z.ZodEnum) return { kind: 'choice', values: schema.options.map(String) };
  if (schema instanceof z.ZodTuple) return { kind: 'tuple', items: schema.def.items.map(describeSchema) };
  if (schema instanceof z.ZodArray) return { kind: 'list', item: describeSchema(schema.element) };
  if (schema instanceof z.ZodObject) {
    const entries = Object.entries<z.ZodType>(schema.shape).filter(([, field]) => !(field instanceof z.ZodLiteral));
    return { kind: 'object', fields: Object.fromEntries(entries.map(([key, field]) => [key, describeSchema(field)])) };
  }
  if (schema instanceof z.ZodDiscriminatedUnion) {
    const key = schema.def.discriminator;
    const variants = (schema.options as z.ZodObject[]).map((option) => [
      option.shape[key].value,
      describeSchema(option),
    ]);
    return { kind: 'variants', key, variants: Object.fromEntries(variants) };
  }
  // Of other alternatives, the first is the everyday one.
  return schema instanceof z.ZodUnion ? kindOf(schema.options[0]) : { kind: 'text' };
}

/** A later limit narrows an earlier one. */
function rangeOf({ def: { checks = [] } }: z.ZodNumber): string {
  const lower = checks.findLast((check) => check instanceof z.core.$ZodCheckGreaterThan)?._zod.def;
  const upper = checks.findLast((check) => check instanceof z.core.$ZodCheckLessThan)?._zod.def;
  return [
    lower && `${lower.inclusive ? '≥' : '>'} ${lower.value}`,
    upper && `${upper.inclusive ? '≤' : '<'} ${upper.value}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** A value for a form to start from. Whatever fits is carried over from `previous`. */
export function initialValue(field: Field, units: UnitSystem, previous?: unknown): unknown {
  if (field.kind === 'variants')
    return isWhole(field, previous) ? previous : variantValue(field, Object.keys(field.variants)[0], units);
  const given = previous ?? field.default ?? scaled(field, field.initial, units);
  if (field.kind !== 'object') return given ?? (field.kind === 'choice' ? field.values[0] : undefined);
  const old = (given ?? {}) as Record<string, unknown>;
  const wanted = Object.entries(field.fields).filter(([key, part]) => !part.optional || old[key] !== undefined);
  return Object.fromEntries(wanted.map(([key, part]) => [key, initialValue(part, units, old[key])]));
}

/** Whether a value is one of the variants, with the keys that it needs and no others. */
function isWhole(field: Field & { kind: 'variants' }, value: unknown): boolean {
  if (!isRecord(value)) return false;
  const variant: Field | undefined = field.variants[String(value[field.key])];
  if (variant?.kind !== 'object') return false;
  const { fields } = variant;
  return (
    Object.keys(value).every((key) => key === field.key || key in fields) &&
    Object.entries(fields).every(([key, part]) => key in value || part.optional || part.default !== undefined)
  );
}

export function variantValue(
  field: Field & { kind: 'variants' },
  variant: string,
  units: UnitSystem,
  previous?: unknown,
): unknown {
  const old = isRecord(previous) ? previous : {};
  const [from, to] = [field.variants[String(old[field.key])], field.variants[variant]];
  // One letter may be a stress in one law and a plain number in another.
  const isAlike = (key: string): boolean =>
    from?.kind !== 'object' || to.kind !== 'object' || from.fields[key]?.unit === to.fields[key]?.unit;
  const kept = previous && Object.fromEntries(Object.entries(old).filter(([key]) => isAlike(key)));
  return { [field.key]: variant, ...(initialValue(to, units, kept) as object) };
}

function scaled(field: Field, value: unknown, units: UnitSystem): unknown {
  if (Array.isArray(value)) {
    return value.map((item, i) => {
      const part = field.kind === 'list' ? field.item : field.kind === 'tuple' ? field.items[i] : field;
      return scaled({ ...part, unit: part.unit ?? field.unit }, item, units);
    });
  }
  if (typeof value === 'number') return Number(convert(value, field.unit ?? 'none', 'N-mm', units).toPrecision(3));
  if (field.kind !== 'object' || value === undefined) return value;
  return Object.fromEntries(
    Object.entries(value as object).map(([key, item]) => [key, scaled(field.fields[key], item, units)]),
  );
}
