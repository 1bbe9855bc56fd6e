import type { ReactNode } from 'react';
import { TextInput, type InputProps } from './TextInput';

/** Nothing for an empty field, and the text itself if it is no number: a formula, or something for the schema to refuse. */
function read(text: string): number | string | undefined {
  const plain = text.trim().replaceAll('−', '-');
  if (!plain) return undefined;
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : plain;
}

export function NumberInput({ value, onChange, ...rest }: InputProps<unknown>): ReactNode {
  return (
    <TextInput {...rest} value={value === undefined ? '' : String(value)} onChange={(text) => onChange(read(text))} />
  );
}
