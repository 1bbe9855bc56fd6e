import type { ReactNode } from 'react';
import type { Field } from '../../../model/fields';
import { NumberInput } from './NumberInput';
import type { InputProps } from './TextInput';

/** A number, or a tuple of them side by side. */
export function Numbers({ field, label, value, onChange }: InputProps<unknown> & { field: Field }): ReactNode {
  if (field.kind !== 'tuple')
    return (
      <NumberInput
        label={label}
        value={value}
        unit={field.unit}
        placeholder={
          field.optional
            ? (field.blank ?? 'automatic')
            : field.kind === 'number' && field.formula
              ? 'number or f(x, y)'
              : undefined
        }
        onChange={onChange}
      />
    );
  const items = Array.isArray(value) ? value : field.items.map(() => undefined);
  const isNested = field.items[0].kind === 'tuple';
  const change = (i: number, next: unknown): void => {
    const all = Array.from({ length: Math.max(items.length, i + 1) }, (_, k) => (k === i ? next : items[k]));
    const given = all.slice(0, all.findLastIndex((item) => item !== undefined) + 1);
    // The first number of a pair that was left out stands for both until the second is typed.
    const filled = field.shown
      ? field.items.map((_, k) => all[k] ?? 0)
      : value === undefined && !isNested
        ? field.items.map(() => next)
        : given;
    const isEmpty = field.shown ? next === undefined && !filled.some(Boolean) : !given.length;
    onChange(isEmpty && field.optional ? undefined : filled);
  };
  return (
    <span className={isNested ? 'tuple nested' : 'tuple'}>
      {field.items.map(
        (item, i) =>
          (field.shown?.includes(i) ?? true) && (
            <Numbers
              key={i}
              field={{ ...item, unit: item.unit ?? field.unit }}
              label={`${label} ${item.label || (isNested ? i + 1 : 'xyz'[i])}`}
              value={items[i]}
              onChange={(next) => change(i, next)}
            />
          ),
      )}
    </span>
  );
}
