import type { ReactNode } from 'react';
import { quote } from '../../../model/wording';
import { warn } from '../../store/workspace';
import { Row } from './Row';
import { TextInput } from './TextInput';

/** For a name that other parts of the model refer to, and that must stay unique. */
export function NameRow({
  name,
  taken,
  onRename,
}: {
  name: string;
  taken: readonly string[];
  onRename(to: string): void;
}): ReactNode {
  const change = (to: string): void => {
    if (!to || taken.includes(to))
      warn({ path: [], message: to ? `${quote(to)} is in use. Choose another name.` : 'A name must not be empty.' });
    else onRename(to);
  };
  return (
    <Row info={{ label: 'Name' }}>
      <TextInput label="Name" value={name} onChange={change} />
    </Row>
  );
}
