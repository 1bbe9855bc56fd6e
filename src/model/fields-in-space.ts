import { describeSchema, type Field } from './fields';
import type { SpaceInfo } from './spaces';

/** A field as a form shows it in one space: without the keys, choices and components that the space does not have. */
export function fieldInSpace(given: Field, space: SpaceInfo): Field {
  const field = space.dimension === 3 && given.inThreeDimensions ? spatial(given, given.inThreeDimensions) : given;
  const each = (parts: Readonly<Record<string, Field>>): Record<string, Field> =>
    Object.fromEntries(
      Object.entries(parts)
        .filter(([, part]) => part.applies?.(space) ?? true)
        .map(([key, part]) => [key, fieldInSpace(part, space)]),
    );
  switch (field.kind) {
    case 'object': {
      const fields = each(field.fields);
      return { ...field, fields, oneOf: field.oneOf?.filter((key) => key in fields) };
    }
    case 'variants':
      return { ...field, variants: each(field.variants) };
    case 'list':
      return { ...field, item: fieldInSpace(field.item, space) };
    case 'choice':
      return { ...field, values: field.values.filter((value) => field.offers?.(value, space) ?? true) };
    case 'tuple': {
      const items = field.items.map((item) => fieldInSpace(item, space));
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

function spatial(field: Field, schema: NonNullable<Field['inThreeDimensions']>): Field {
  return { ...field, ...describeSchema(schema), label: field.label, optional: field.optional };
}
