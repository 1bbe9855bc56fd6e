import { useState, type ReactNode } from 'react';

export interface InputProps<T> {
  readonly label: string;
  readonly value: T;
  readonly placeholder?: string;
  readonly autoFocus?: boolean;
  onChange(value: T): void;
}

interface Props extends InputProps<string> {
  /** What to say about a text while it is being typed. */
  noteOf?(text: string): string | undefined;
}

/** What is typed counts on Enter or on leaving the field, so that a whole entry is one step of undo. */
export function TextInput({ label, value, placeholder, autoFocus, noteOf, onChange }: Props): ReactNode {
  const [typed, setTyped] = useState<{ text: string; left: number; top: number }>();
  const commit = (): void => {
    setTyped(undefined);
    if (typed && typed.text !== value) onChange(typed.text);
  };
  const note = typed && noteOf?.(typed.text);
  return (
    <>
      <input
        aria-label={label}
        value={typed?.text ?? value}
        placeholder={placeholder}
        spellCheck={false}
        autoFocus={autoFocus}
        onFocus={({ target }) => noteOf && target.select()}
        onChange={({ target }) => {
          const { left, bottom } = target.getBoundingClientRect();
          setTyped({ text: target.value, left, top: bottom + 3 });
        }}
        onBlur={commit}
        onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(undefined))}
      />
      {note && (
        <span className="reading" role="tooltip" style={{ left: typed.left, top: typed.top }}>
          {note}
        </span>
      )}
    </>
  );
}
