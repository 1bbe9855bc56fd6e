import type { ReactNode } from 'react';
import type { InputProps } from './TextInput';

/** A value that is not among the options is shown too, so that a broken reference does not look like another. */
export function Select({
  label,
  value,
  options,
  onChange,
}: InputProps<string> & { options: readonly (readonly [value: string, label: string])[] }): ReactNode {
  const all = options.some(([option]) => option === value) ? options : [[value, value], ...options];
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value)}>
      {all.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}
