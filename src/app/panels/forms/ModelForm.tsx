import type { ReactNode } from 'react';
import type { z } from 'zod';
import type { Path } from '../../../model/problem';
import { edit, useModel } from '../../store/document';
import { setAt, valueAt } from '../../store/edits';
import { followRename } from '../../store/renaming';
import { SchemaForm } from './SchemaForm';

/** The form of the part of the model at a path. */
export function ModelForm({
  schema,
  path,
  omit,
}: {
  schema: z.ZodType;
  path: Path;
  omit?: readonly string[];
}): ReactNode {
  const before = valueAt(useModel(), path);
  const commit = (value: unknown): void =>
    edit((model) => {
      setAt(model, path, value);
      const [from, to] = [valueAt(before, ['name']), valueAt(value, ['name'])];
      if (typeof from === 'string' && typeof to === 'string' && from !== to) followRename(model, path[0], from, to);
    });
  return <SchemaForm schema={schema} value={before} omit={omit} onCommit={commit} />;
}
