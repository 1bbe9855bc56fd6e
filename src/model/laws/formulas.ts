import type { Field } from '../fields';
import { isRecord } from '../parameter';

/** The formulas in TeX of a value and of every choice that it makes, each under the label of its part. */
export function formulasOf(field: Field, value: unknown, label = field.label): [label: string, formula: string][] {
  if (field.kind === 'choice') {
    const formula = field.choiceFormulas?.[String(value)];
    return formula ? [[label, formula]] : [];
  }
  if (!isRecord(value)) return [];
  if (field.kind === 'variants') return formulasOf(field.variants[String(value[field.key])], value, label);
  const own = (field.formulas ?? []).map((formula): [string, string] => [label, formula]);
  const parts = field.kind === 'object' ? Object.entries(field.fields) : [];
  return [...own, ...parts.flatMap(([key, part]) => formulasOf(part, value[key]))];
}
