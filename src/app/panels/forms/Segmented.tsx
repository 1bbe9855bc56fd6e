import type { ReactNode } from 'react';

interface Props<T extends string> {
  readonly label: string;
  readonly value: T;
  readonly options: Record<T, string>;
  readonly disabled?: readonly T[];
  onChange(value: T): void;
}

/** A choice among a few, all in view. */
export function Segmented<T extends string>({ label, value, options, disabled, onChange }: Props<T>): ReactNode {
  return (
    <div className="segmented" role="group" aria-label={label}>
      {(Object.keys(options) as T[]).map((option) => (
        <button
          key={option}
          aria-pressed={option === value}
          disabled={disabled?.includes(option)}
          onClick={() => onChange(option)}
        >
          {options[option]}
        </button>
      ))}
    </div>
  );
}
