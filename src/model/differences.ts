import { NOTES } from './lesson/vary';
import type { Model } from './model';
import { isRecord } from './parameter';
import { formatPath, type Path } from './problem';

export interface Difference {
  readonly path: string;
  /** One for each model, which is undefined where it has none. */
  readonly values: readonly unknown[];
}

function* differ(values: readonly unknown[], path: Path): Generator<Difference> {
  if (values.every((value) => value === values[0] || JSON.stringify(value) === JSON.stringify(values[0]))) return;
  const [first] = values;
  // Lists of coordinates differ as a whole.
  const areItems = values.every(
    (list) => Array.isArray(list) && list.length === (first as []).length && list.every(isRecord),
  );
  if (!areItems && !values.every(isRecord)) return yield { path: formatPath(path), values };
  const parts = values as Record<string, unknown>[];
  for (const key of new Set(parts.flatMap(Object.keys))) {
    if (!path.length && NOTES.includes(key)) continue;
    yield* differ(parts.map((part) => (Object.hasOwn(part, key) ? part[key] : undefined)), [...path, areItems ? Number(key) : key]); // prettier-ignore
  }
}

/** The values in which some models are not all the same. */
export const differences = (models: readonly Model[]): Difference[] => [...differ(models, [])];
