import { z } from 'zod';
import { modelSchema } from './model';
import { namedValues, parameterInfo } from './parameter';

/** The form of a model for editors and other programs. Rules between values, such as that a name exists, are not in it. */
export function jsonSchema(schema: z.ZodType = modelSchema.extend({ $schema: z.string().optional() })): object {
  const { $schema, ...own } = z.toJSONSchema(schema, {
    target: 'draft-7',
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema: described }) {
      const { label, help } = parameterInfo.get(zodSchema) ?? {};
      const values = namedValues.get(zodSchema);
      if (values) Object.assign(described, { type: 'object', additionalProperties: jsonSchema(values) });
      if (label) described.title = label;
      if (help) described.description = help;
    },
  });
  return 'format' in (own.properties ?? {}) ? { $schema, title: 'Fissura model', ...own } : own;
}
