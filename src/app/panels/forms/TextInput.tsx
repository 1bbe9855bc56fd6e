import { useState, type ReactNode } from 'react';

export interface InputProps<T> {
  readonly label: string;
  readonly value: T;
  readonly placeholder?: string;
  onChange(value: T): void;
}

/** What is typed counts on Enter or on leaving the field, so that a whole entry is one step of undo. */
export function TextInput({ label, value, placeholder, onChange }: InputProps<string>): ReactNode {
  const [typed, setTyped] = useState<string>();
  const commit = (): void => {
    setTyped(undefined);
    if (typed !== undefined && typed !== value) onChange(typed);
  };
  return (
    <input
      aria-label={label}
      value={typed ?? value}
      placeholder={placeholder}
      spellCheck={false}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(undefined))}
    />
  );
}
