import type { ReactNode } from 'react';
import { readTypedNumber, type TypedNumber } from '../../../model/typed-number';
import type { Dimension } from '../../../model/units';
import { currentModel } from '../../store/document';
import { tell, useWorkspace, warn } from '../../store/workspace';
import { DECIMAL_MARK } from './labels';
import { TextInput, type InputProps } from './TextInput';

export const readNumber = (text: string, unit: Dimension): TypedNumber =>
  readTypedNumber(text, unit, currentModel().units, DECIMAL_MARK);

/** Says how an ambiguous number was read, unless there is something worse to say. */
export function reportReading(read: TypedNumber): void {
  if ('error' in read) warn({ path: [], message: read.error });
  else if ('value' in read && read.isAmbiguous && useWorkspace.getState().notice?.tone !== 'error')
    tell(`${read.note}.`);
}

/** It gives nothing for an empty field, and the text if it is no number: a formula, or something for the schema to refuse. */
export function NumberInput({
  value,
  unit = 'none',
  onChange,
  ...rest
}: InputProps<unknown> & { unit?: Dimension }): ReactNode {
  const change = (text: string): void => {
    const read = readNumber(text, unit);
    if (!('error' in read)) onChange('value' in read ? read.value : read.text || undefined);
    reportReading(read);
  };
  const noteOf = (text: string): string | undefined => {
    const read = readNumber(text, unit);
    return 'error' in read ? read.error : 'value' in read ? read.note : undefined;
  };
  const shown = typeof value === 'number' ? String(Number(value.toPrecision(12))) : String(value ?? '');
  return <TextInput {...rest} value={shown} noteOf={noteOf} onChange={change} />;
}
