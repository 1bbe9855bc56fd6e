import { describeSchema, type Field } from './fields';
import { isRecord } from './parameter';
import type { SpaceInfo } from './spaces';

/** A field as a form shows it in one space: without the keys, choices and components that the space does not have. */
export function fieldInSpace(given: Field, space: SpaceInfo): Field {
  const field =
    space.rigidMotions.includes('rx') && given.inThreeDimensions ? spatial(given, given.inThreeDimensions) : given;
  const each = (parts: Readonly<Record<string, Field>>): Record<string, Field> =>
    Object.fromEntries(
      Object.entries(parts)
        .filter(([, part]) => part.applies?.(space) ?? true)
        .map(([key, part]) => [key, fieldInSpace(part, space)]),
    );
  switch (field.kind) {
    case 'object': {
      const fields = each(field.fields);
      const initial =
        isRecord(field.initial) && 'uy' in field.initial && !('uy' in fields)
          ? { uz: field.initial.uy }
          : field.initial;
      return { ...field, fields, initial, oneOf: field.oneOf?.filter((key) => key in fields) };
    }
    case 'variants':
      return { ...field, variants: each(field.variants) };
    case 'list':
      return { ...field, item: fieldInSpace(field.item, space) };
    case 'choice': {
      const values = field.values.filter((value) => field.offers?.(value, space) ?? true);
      return {
        ...field,
        values,
        default: field.default === undefined || values.includes(String(field.default)) ? field.default : values[0],
      };
    }
    case 'tuple': {
      const items = field.items.map((item) => fieldInSpace(item, space));
      if (field.along && space.kind !== 'continuum') return alongUnknowns({ ...field, items }, space);
      if (!items[2]?.optional) return { ...field, items };
      const { initial } = field;
      return {
        ...field,
        items: items.slice(0, space.dimension).map((item) => ({ ...item, blank: '0' })),
        initial: Array.isArray(initial) ? [...initial, 0].slice(0, space.dimension) : initial,
      };
    }
    default:
      return field;
  }
}

/** A first value keeps its size, and turns to the last axis that is shown if its own is not. */
function alongUnknowns(field: Field & { kind: 'tuple' }, { unknowns }: SpaceInfo): Field {
  const shown = [0, 1, 2].filter((k) => unknowns.some((name) => name === `${field.along}${'xyz'[k]}`));
  const given: number[] = Array.isArray(field.initial) ? field.initial : [];
  const axis = given.findIndex(Boolean);
  const initial = [0, 1, 2].map((k) => (k === (shown.includes(axis) ? axis : shown.at(-1)) ? (given[axis] ?? 0) : 0));
  return {
    ...field,
    shown,
    initial: field.initial && initial,
    items: field.items.map((item) => ({ ...item, blank: '0' })),
  };
}

function spatial(field: Field, schema: NonNullable<Field['inThreeDimensions']>): Field {
  return { ...field, ...describeSchema(schema), label: field.label, optional: field.optional };
}
